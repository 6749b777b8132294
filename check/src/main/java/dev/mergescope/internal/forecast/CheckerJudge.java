package dev.mergescope.internal.forecast;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.run.Checker;
import dev.mergescope.internal.run.CommandRunner;
import dev.mergescope.internal.run.Diagnostic;
import dev.mergescope.internal.run.RunResult;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns.Outcome;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lets one {@code [[check]]} judge the branches that change its files, where another side changes them too. */
final class CheckerJudge {
    private static final int MOST_DIAGNOSTICS = 10;

    private final Checker checker;
    private final Predicate<String> files;
    private final Landings landings;
    private final GitRepository repository;
    private final Standings standings;
    private final List<String> concerned;
    private final CommandTrials trials;
    private final Map<Set<String>, RunResult> results = new HashMap<>();
    private final List<Set<String>> settled = new ArrayList<>();

    CheckerJudge(
            Checker checker,
            LandingOrder order,
            Origins origins,
            Standings standings,
            List<String> landable,
            CommandRunner runner) {
        this.checker = checker;
        this.files = checker.files();
        this.landings = origins.landings();
        this.repository = landings.repository();
        this.standings = standings;
        this.trials = new CommandTrials(order, origins, landable, runner, checker.command());
        String trunk = landings.trunk().commit();
        List<String> changing = landable.stream()
                .filter(branch -> changesFiles(trunk, landings.resultOf(branch)))
                .toList();
        this.concerned = changing.stream()
                .filter(branch -> changing.size() > 1 || changesFiles(landings.baseOf(branch), trunk))
                .toList();
    }

    private boolean changesFiles(String from, String to) {
        return !repository.changes(from, to, files).isEmpty();
    }

    void judge(Optional<String> focus, boolean forAll) {
        if (!forAll && focus.filter(branch -> !concerned.contains(branch)).isPresent()) {
            return;
        }
        CommandTrials.Result result =
                trials.search(focus.filter(concerned::contains), forAll, concerned::contains, this::passes);
        if (result.outcome() == Outcome.TRUNK_FAILS || result.outcome() == Outcome.TOO_FLAKY) {
            String reason = result.outcome() == Outcome.TOO_FLAKY
                    ? "both passed and failed on the same files"
                    : "names no file and line on " + trials.trunk() + " alone, and "
                            + resultOf(Set.of()).clause();
            concerned.forEach(branch ->
                    standings.set(branch, Status.UNJUDGED, "the check `" + checker.command() + "` " + reason));
            return;
        }
        trials.keepOut(result.failing(), standings);
        result.failing().forEach(this::addFindings);
        settled.addAll(result.failing());
    }

    /** Whether it has checked a file in a landing of all these branches. */
    boolean covers(String path, List<String> branches) {
        return files.test(path) && settled.stream().anyMatch(set -> set.containsAll(branches));
    }

    /** What names its places needs no second run. A failure without any may be chance, and is repeated. */
    private boolean passes(Set<String> set) {
        if (!results.containsKey(set) || !isTelling(resultOf(set))) {
            results.put(set, trials.run(set));
        }
        boolean passes = resultOf(set).passed()
                || (isTelling(resultOf(set)) && newIn(set).isEmpty());
        if (passes) {
            settled.add(set);
        }
        return passes;
    }

    private static boolean isTelling(RunResult result) {
        return result.passed() || !result.diagnostics().isEmpty();
    }

    private RunResult resultOf(Set<String> set) {
        return results.computeIfAbsent(set, trials::run);
    }

    private List<Diagnostic> newIn(Set<String> set) {
        return Diagnostic.addedTo(
                resultOf(Set.of()).diagnostics(), resultOf(set).diagnostics());
    }

    private void addFindings(Set<String> set) {
        List<Diagnostic> added = newIn(set);
        if (added.isEmpty()) {
            addFinding(
                    set,
                    "",
                    "the check `" + checker.command() + "` " + resultOf(set).clause(),
                    List.of());
        }
        for (Diagnostic found : added.stream().limit(MOST_DIAGNOSTICS).toList()) {
            List<Location> places = placeOf(found, set).stream().toList();
            String file = places.isEmpty()
                    ? found.path() + ":" + found.line()
                    : places.get(0).path();
            addFinding(set, file + ":" + found.withoutLines(), file + " fails the check: " + found.message(), places);
        }
        if (added.size() > MOST_DIAGNOSTICS) {
            standings.remarks.add(Phrases.count(added.size() - MOST_DIAGNOSTICS, "more diagnostic")
                    + " of one landing: see " + resultOf(set).log() + ".");
        }
    }

    private void addFinding(Set<String> set, String subject, String message, List<Location> places) {
        List<String> branches = trials.inOrder(set);
        String element = "check:" + checker.command() + ":" + subject;
        boolean own = set.size() == 1
                && landings.baseOf(branches.get(0)).equals(landings.trunk().commit());
        standings.findings.add(new SetFinding(
                new MergeViolation(
                        RuleChoice.CHECK_FAILS,
                        Level.ERROR,
                        message,
                        List.of(element),
                        Map.of("check", element),
                        null,
                        List.of(),
                        places,
                        own),
                branches));
    }

    /** In the trunk if that has the line, or else in the last branch that has. A checker may start at any folder. */
    private Optional<Location> placeOf(Diagnostic found, Set<String> set) {
        String merged = trials.commitOf(set);
        List<FileChange> named = repository.changes(null, merged, path -> ("/" + path).endsWith("/" + found.path()));
        List<FileChange> checked =
                named.stream().filter(file -> files.test(file.path())).toList();
        List<String> sides = new ArrayList<>(trials.inOrder(set));
        sides.add(landings.trunk().commit());
        Collections.reverse(sides);
        return Stream.concat(
                        named.stream()
                                .filter(file -> file.path().equals(found.path())
                                        && (checked.isEmpty() || checked.contains(file))),
                        checked.size() == 1 ? checked.stream() : Stream.empty())
                .findFirst()
                .map(file -> new Location(merged, file.path(), found.line()))
                .map(place -> sides.stream()
                        .flatMap(side -> keptIn(side, place).stream())
                        .findFirst()
                        .orElse(place));
    }

    private Optional<Location> keptIn(String side, Location place) {
        return content(place.version(), place.path())
                .flatMap(merged -> content(side, place.path()).map(own -> new LineMap(merged, own)))
                .filter(lines -> lines.keeps(place.line()))
                .map(lines -> new Location(side, place.path(), lines.map(place.line())));
    }

    private Optional<byte[]> content(String commit, String path) {
        return repository.blob(commit, path).flatMap(repository::read);
    }
}
