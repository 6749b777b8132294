package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.reach.FileEdit;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rules on a top-level type or a package that a landing and its branch both lack. It is an error only if the project or
 * the JDK is known to be its home, and nothing hints at a library or a generator that has taken it over.
 */
record MissingTypes(MergedPair pair, Snapshot merged, MergeCompiler compiler) {
    private static final Pattern VARIABLE = Pattern.compile("\\p{Ll}[^.]*|\\p{Lu}[\\p{Lu}\\d_]{2,}[\\p{Lu}\\d]");
    private static final Pattern PROSE = Pattern.compile(".*\\.(?:md|txt|adoc|rst|html)");
    private static final List<String> COMMON_PACKAGES =
            List.of("io", "math", "nio/file", "time", "util", "util/concurrent", "util/function", "util/stream");

    static boolean isAbout(Problem problem) {
        return problem.detail().isEmpty()
                && (problem.kind() == Kind.IMPORT
                        || (problem.kind() == Kind.NAME
                                && !VARIABLE.matcher(problem.name()).matches()));
    }

    /** {@code earlier} is a state of the file that lacks the problem. Any other problem than such a name is new. */
    Attribution rule(Problem problem, ProblemComparison file, Optional<SideFile> earlier) {
        if (!isAbout(problem) || problem.name().matches("java\\..*\\.\\p{Lu}.*")) {
            return Attribution.NEW;
        }
        boolean isSimple = isSimple(problem);
        String name = typeOf(problem, file.merged().file());
        Optional<String> meant =
                earlier.flatMap(side -> side.meaningOf(problem)).map(Link::target);
        if (meant.isEmpty()) {
            boolean isKnown = isSimple
                    ? mayLackImport(problem.name(), file) || wasDeleted(name)
                    : wasDeleted(name) || isMisplaced(name);
            boolean isMissing = !merged.declares(name)
                    || outOfSight(name, file.merged().file()).isPresent();
            return isKnown && isMissing && !mayBeSupplied(name) ? Attribution.NEW : Attribution.NOT_NEW;
        }
        return ruleOnLost(
                name,
                isSimple,
                Ids.typeNameIn(meant.get()),
                earlier.orElseThrow().side().snapshot());
    }

    private static boolean isSimple(Problem problem) {
        return problem.kind() == Kind.NAME && !problem.name().contains(".");
    }

    private static String typeOf(Problem problem, SourceFile user) {
        return isSimple(problem)
                ? user.qualify(problem.name())
                : problem.name().replaceFirst("(\\.\\p{Lu}[^.]*).*", "$1");
    }

    private Optional<SourceFile> outOfSight(String type, SourceFile user) {
        return new UndeclaredDependencies(trunk(), merged).declaring(type, user);
    }

    /** With where the type is, if the project has it. */
    Problem explained(Problem problem, SourceFile user) {
        return Optional.of(problem)
                .filter(MissingTypes::isAbout)
                .flatMap(any -> outOfSight(typeOf(problem, user), user))
                .map(used ->
                        problem.with("it is in " + used.root() + ", which is not on the classpath of " + user.root()))
                .orElse(problem);
    }

    /** The name meant this type before. */
    private Attribution ruleOnLost(String name, boolean isSimple, String type, Snapshot before) {
        String lost = before.declares(type) && !merged.declares(type) ? type : name;
        boolean wasDeclared = before.declares(lost) || before.layout().hasPackage(lost);
        if ((!wasDeclared && !isSimple) || merged.declares(lost) || !mayBeSupplied(lost)) {
            return Attribution.NEW;
        }
        return wasDeclared ? Attribution.open("a library or generator may supply it now") : Attribution.NOT_NEW;
    }

    private Snapshot trunk() {
        return pair.left.snapshot();
    }

    private boolean mayLackImport(String name, ProblemComparison file) {
        return file.on(pair.left)
                        .flatMap(side -> side.compiled().file().outline().importOf(name))
                        .isPresent()
                || !merged.layout().declaringSimpleName(name).isEmpty()
                || COMMON_PACKAGES.stream()
                        .anyMatch(
                                folder -> Object.class.getResource("/java/" + folder + "/" + name + ".class") != null);
    }

    private boolean wasDeleted(String name) {
        String path = "/" + name.replace('.', '/');
        return trunk().declares(name)
                || trunk().layout().hasPackage(name)
                || compiler.deletedBefore(pair.left.version()).stream()
                        .anyMatch(deleted -> deleted.endsWith(path + ".java")
                                || deleted.endsWith(path + "/" + SourceFile.fileName(deleted)));
    }

    /** The project has the package, and has the type in another one. */
    private boolean isMisplaced(String name) {
        return merged.layout().hasPackage(packageOf(name))
                && !merged.layout().declaringSimpleName(simpleNameOf(name)).isEmpty();
    }

    private boolean mayBeSupplied(String name) {
        String simpleName = simpleNameOf(name);
        boolean isPackage = Character.isLowerCase(simpleName.charAt(0));
        return gainsSource(simpleName)
                || (!isPackage && isAbsentAndSpelledOnTrunk(name))
                || gainsAnnotatedNamesake(name)
                || absentOnTrunk(isPackage ? name : packageOf(name))
                        .anyMatch(absent -> absent.equals(simpleName) || !isNamedAfterSource(absent, packageOf(name)));
    }

    /** In an import of any sort, or in code. The trunk is taken to build, so something supplies it. */
    private boolean isAbsentAndSpelledOnTrunk(String name) {
        Pattern spelled = Pattern.compile("(?<![\\w.\"])" + Pattern.quote(name) + "\\b");
        return name.contains(".")
                && !trunk().declares(name)
                && trunk().files().stream()
                        .filter(file ->
                                !file.isStub() && file.scan().identifiers().containsPartsOf(name))
                        .anyMatch(file -> spelled.matcher(file.text()).find());
    }

    /** The branch changes a file that spells the name and is no code, or changes the build and has no such type. */
    private boolean gainsSource(String simpleName) {
        GitRepository repository = compiler.sources().repository();
        boolean isElsewhere = !merged.layout().declaringSimpleName(simpleName).isEmpty();
        Pattern word = Pattern.compile("\\b" + Pattern.quote(simpleName) + "\\b");
        return (!isElsewhere && !trunk().build().hasSameFiles(merged.build()))
                || repository
                        .changes(
                                pair.left.version(),
                                pair.resultCommit(),
                                path -> !Sources.isSource(path)
                                        && !PROSE.matcher(path).matches())
                        .stream()
                        .anyMatch(change -> Stream.ofNullable(change.after())
                                .flatMap(blob -> repository.read(blob, Sources.LARGEST_FILE).stream())
                                .anyMatch(content -> word.matcher(change.path() + " " + Encodings.decode(content))
                                        .find()));
    }

    /** An annotation processor names a class after the one that it reads, which has to import the annotation. */
    private boolean gainsAnnotatedNamesake(String name) {
        return FileEdit.between(trunk(), merged).stream().anyMatch(edit -> {
            SourceFile after = edit.after();
            SourceFile before = edit.before();
            return after != null
                    && after.packageName().equals(packageOf(name))
                    && after.topLevelTypes().stream().anyMatch(simpleNameOf(name)::contains)
                    && after.text().contains("@")
                    && after.outline().imports().stream()
                            .anyMatch(statement -> !statement.name().startsWith("java.")
                                    && (before == null
                                            || !before.scan().identifiers().containsPartsOf(statement.name())));
        });
    }

    /** The trunk is taken to build, so something supplies these types of the package. */
    private Stream<String> absentOnTrunk(String packageName) {
        List<SourceFile> users = trunk().files().stream()
                .filter(file -> packageName.isEmpty()
                        ? file.packageName().isEmpty()
                        : file.scan().identifiers().containsPartsOf(packageName))
                .toList();
        Stream<String> imported = users.stream()
                .flatMap(file -> file.outline().imports().stream())
                .filter(statement ->
                        !statement.isStatic() && statement.container().equals(packageName))
                .filter(statement -> statement.onDemand()
                        ? !trunk().layout().hasPackage(packageName)
                        : !trunk().declares(statement.name()))
                .map(Import::simpleName);
        List<SourceFile> members = users.stream()
                .filter(file -> !file.isStub() && file.packageName().equals(packageName))
                .toList();
        Stream<String> named = compiler.sources().caches().problems.resolve(members, trunk()).values().stream()
                .flatMap(resolution -> resolution.problems().stream())
                .filter(problem -> problem.kind() == Kind.NAME
                        && isAbout(problem)
                        && problem.providers().isEmpty())
                .map(Problem::name)
                .filter(name -> !name.contains("."));
        return Stream.concat(imported, named);
    }

    private boolean isNamedAfterSource(String absent, String packageName) {
        return trunk().files().stream()
                .anyMatch(file -> file.packageName().equals(packageName)
                        && file.topLevelTypes().stream().anyMatch(absent::contains));
    }

    private static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static String simpleNameOf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
