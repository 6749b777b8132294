package dev.mergescope.internal.xmi;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.former.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.former.Slice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.extract.TypeCatalog;
import dev.mergescope.internal.xmi.extract.XmiExtractor;
import dev.mergescope.internal.xmi.review.Absences;
import dev.mergescope.internal.xmi.review.ModelRepository;
import dev.mergescope.internal.xmi.review.ModelReview;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.rules.Rule;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Ecore, XMI, UML, Capella, Archi and BPMN files. */
public final class XmiKind implements FileKind {
    private final List<Path> metamodels;
    private final Absences absences = new Absences();
    private @Nullable GivenMetamodels given;
    private @Nullable ModelRepository models;

    public XmiKind() {
        this(List.of());
    }

    /** The metamodels are Ecore files or folders of them, for models whose metamodel is not in the repository. */
    public XmiKind(List<Path> metamodels) {
        this.metamodels = List.copyOf(metamodels);
    }

    private synchronized GivenMetamodels given() {
        if (given == null) {
            given = GivenMetamodels.read(metamodels);
        }
        return given;
    }

    @Override
    public String name() {
        return "xmi";
    }

    @Override
    public String fileNoun() {
        return "model file";
    }

    @Override
    public FileKind with(Map<String, List<String>> settings) {
        return new XmiKind(settings.getOrDefault("metamodel", List.of()).stream()
                .map(Path::of)
                .toList());
    }

    @Override
    public boolean claims(String path) {
        return ModelPaths.mayBeModel(path);
    }

    @Override
    public boolean needs(String path) {
        return ModelPaths.isModel(path);
    }

    @Override
    public boolean holds(GitRepository repository, String path, String blob) {
        return needs(path)
                || models(repository, Map.of()).readings().of(blob).at(path).document() != null;
    }

    @Override
    public boolean differs(GitRepository repository, String from, String to) {
        return !models(repository, Map.of()).reaches().changes(from, to).isEmpty();
    }

    @Override
    public Optional<String> whyUnreadable(GitRepository repository, String path, String blob) {
        return Optional.ofNullable(
                        models(repository, Map.of()).readings().of(blob).broken())
                .filter(broken -> needs(path) || broken.evidence() == Content.Evidence.CERTAIN)
                .map(Content.Broken::reason);
    }

    @Override
    public String idPrefix() {
        return NodeId.PREFIX;
    }

    @Override
    public Map<String, String> options() {
        return metamodels.isEmpty() ? Map.of() : Map.of("metamodel", given().fingerprint());
    }

    @Override
    public String rules(Map<String, String> stored) {
        Notes notes = new Notes(stored);
        if (stored.isEmpty() && !metamodels.isEmpty()) {
            TypeCatalog.addRules(given().schema(), notes);
        }
        return BuiltInRules.of(notes);
    }

    @Override
    public List<String> rulesWithoutCypher() {
        return LoadRule.names(false);
    }

    @Override
    public synchronized Predicate<String> findsByItself(
            GitRepository repository, List<Pair> pairs, Map<String, String> stored) {
        Notes notes = new Notes(stored);
        Set<String> needed = notes.derivedRules().isEmpty()
                ? Set.of()
                : models(repository, stored).derivedRulesAtConflicts(pairs);
        return rule -> LoadRule.names(true).contains(rule)
                || (notes.isDerivedRule(rule) && needed.stream().noneMatch(rule::startsWith));
    }

    @Override
    public synchronized boolean mayMatchAnew(GitRepository repository, List<Pair> pairs, Rule rule) {
        return models(repository, Map.of()).reaches().bothTouch(pairs, BuiltInRules.wordsOf(rule));
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new XmiExtractor(
                extraction, models(extraction.repository(), Map.of()).readings());
    }

    @Override
    public synchronized Verdict confirm(Candidates candidates) {
        return new ModelReview(candidates, models(candidates.repository(), candidates.notes()), absences).verdict();
    }

    @Override
    public synchronized Map<String, Set<String>> footprints(
            GitRepository repository, String trunk, List<String> landings) {
        return models(repository, Map.of()).reaches().footprints(trunk, landings);
    }

    @Override
    public synchronized Slice slice(GitRepository repository, List<Pair> pairs) {
        Map<Pair, Set<String>> meetings = models(repository, Map.of()).reaches().meetings(pairs);
        return new Slice(
                List.copyOf(meetings.keySet()),
                Optional.of(meetings.values().stream().flatMap(Set::stream).collect(Collectors.toSet())));
    }

    @Override
    public synchronized Optional<Set<String>> pathsToCheck(
            GitRepository repository, List<String> commits, List<Pair> pairs) {
        Set<String> paths = new HashSet<>(models(repository, Map.of()).pathsWithRules(commits));
        slice(repository, pairs).paths().ifPresent(paths::addAll);
        return Optional.of(paths);
    }

    /** A finding on a merge ends with the place of its cause. The faults of a version are mended file by file. */
    @Override
    public Optional<String> causeOf(Finding finding) {
        List<Location> places = finding.locations();
        if (places.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                finding instanceof Violation || places.size() == 1
                        ? Findings.ruleOf(finding).orElse("") + " "
                                + places.get(0).path()
                        : places.get(places.size() - 1).toString());
    }

    @Override
    public List<String> limits() {
        return absences.sentences();
    }

    @Override
    public List<String> limitsOf(Set<List<String>> pairs) {
        return absences.sentences(pairs);
    }

    @Override
    public List<Finding> unconfirmed(MultiVersionModel model, List<Finding> findings) {
        return ModelReview.worthTelling(findings);
    }

    /** A store has a copy of the metamodels that it was imported with. */
    private synchronized ModelRepository models(GitRepository repository, Map<String, String> stored) {
        GivenMetamodels wanted =
                metamodels.isEmpty() && GivenMetamodels.areIn(stored) ? GivenMetamodels.fromNotes(stored) : given();
        if (models == null
                || !models.readings().repository().equals(repository)
                || !models.readings().given().fingerprint().equals(wanted.fingerprint())) {
            models = ModelRepository.of(repository, wanted);
        }
        return models;
    }
}
