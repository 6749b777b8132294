package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;

/**
 * Rules on a name that one side resolves and the merge does not. The other side may have handed the declaration over
 * to a library, and what that side did to its own code shows whether it has.
 *
 * @param own the side that resolves the name
 * @param other the merge itself for a branch's own error. That the name is still in use then shows nothing
 */
record LostDeclarations(Snapshot own, Snapshot other, Snapshot merged, Resolver resolver) {
    Attribution rule(Problem problem, String meaning, Outline user) {
        String target = missing(problem, meaning);
        List<PossibleProvider> providers = problem.providers().stream()
                .filter(provider -> !LostProviders.isWildcard(provider) || !user.importsAllOf(provider.name()))
                .toList();
        if (Ids.typeOf(target) == NodeType.PACKAGE) {
            return isStillImported(Ids.nameIn(target)) ? Attribution.nowAbsent(Ids.nameIn(target)) : Attribution.NEW;
        }
        Optional<SourceFile> file = own.fileOf(target);
        Optional<Declaration> lost = own.declarationOf(target)
                .filter(declared -> merged.fileOf(target).isEmpty());
        if (file.isPresent() && lost.isPresent() && lost.get().isTopLevel() && isStillUsed(lost.get(), file.get())) {
            return Attribution.nowAbsent(lost.get().name());
        }
        boolean notInherited = isNotInherited(target, lost, problem, user);
        return Attribution.unless(providers.stream()
                .filter(provider -> provider.way() != Via.SUPERTYPE || !notInherited)
                .filter(provider -> provider.way() != Via.SELECTOR || lost.isEmpty())
                .toList());
    }

    private boolean isNotInherited(String target, Optional<Declaration> lost, Problem problem, Outline user) {
        Optional<SourceFile> file = own.fileOf(target);
        return Ids.typeOf(target) == NodeType.TYPE
                ? lost.isEmpty() || lost.get().isTopLevel() || !inheritsAnew(lost.get(), file.orElseThrow())
                : user.importOf(problem.name()).isPresent()
                        || hasOtherModifiers(target)
                        || (lost.isPresent() && wasOwn(lost.get(), file.orElseThrow()));
    }

    /** A constructor goes by its class's name, and if that name is not found, it is the class that is missing. */
    private static String missing(Problem problem, String meaning) {
        return problem.kind() == Problem.Kind.NAME && Ids.typeOf(meaning) == NodeType.CONSTRUCTOR
                ? meaning.substring(0, meaning.lastIndexOf('#'))
                : meaning;
    }

    private boolean isStillImported(String packageName) {
        return !other.equals(merged)
                && other.files().stream()
                        .filter(file -> file.scan().identifiers().containsPartsOf(packageName))
                        .flatMap(file -> file.outline().imports().stream())
                        .anyMatch(statement -> statement.container().equals(packageName));
    }

    private boolean isStillUsed(Declaration type, SourceFile file) {
        String packageName = file.outline().packageName();
        String qualified = file.outline().qualify(type.name());
        if (other.equals(merged) || other.declares(qualified)) {
            return false;
        }
        boolean moved = !other.layout().declaringSimpleName(type.name()).isEmpty();
        return other.mentioning(type.name())
                        .anyMatch(user -> user.isStub()
                                ? !user.isReadable() || NeighbourErrors.stillNames(user, qualified, other)
                                : means(user.outline(), type.name(), packageName, moved) && lacks(user, type.name()))
                || (!moved && !other.layout().hasPackage(packageName) && isStillImported(packageName));
    }

    /** Whether the file's imports, or its own package, lead from the simple name to the package. */
    private static boolean means(Outline user, String name, String packageName, boolean moved) {
        boolean sees = user.packageName().equals(packageName) || user.importsAllOf(packageName);
        return !user.declares(name)
                && user.importOf(name)
                        .map(single -> single.container().equals(packageName))
                        .orElse(!moved && sees);
    }

    /** The name may have come to mean something else, such as a member class. */
    private boolean lacks(SourceFile user, String name) {
        return !user.outline().parses()
                || resolver.resolve(user, other).problems().stream()
                        .anyMatch(problem ->
                                problem.isNotFound() && problem.simpleName().equals(name));
    }

    /** A class cannot narrow the access to a method that it inherits, nor make it static or not. */
    private boolean hasOtherModifiers(String member) {
        return own.declarationOf(member)
                .flatMap(before -> merged.declarationOf(member).filter(now -> now.modifiers() != before.modifiers()))
                .isPresent();
    }

    /** Whether the other side gave the member's type another head, and so perhaps a supertype that has the member. */
    private boolean inheritsAnew(Declaration member, SourceFile file) {
        String id = own.idsOf(file).ofType(member.owner());
        Optional<Long> before = own.declarationOf(id).map(Declaration::digest);
        return other.declarationOf(id)
                .map(Declaration::digest)
                .filter(now -> !before.equals(Optional.of(now)))
                .isPresent();
    }

    /** Whether there is evidence that no absent supertype has the member too. */
    private boolean wasOwn(Declaration member, SourceFile file) {
        Ids ids = own.idsOf(file);
        Optional<Outline> after = other.fileOf(ids.ofType(member.type())).map(SourceFile::outline);
        boolean stillUsed = after.filter(
                        outline -> outline.identifiers().contains(member.name()) && !outline.declares(member.name()))
                .isPresent();
        if (member.annotatedOverride() || inheritsAnew(member, file) || callsSuper(member, file)) {
            return false;
        }
        // Had a supertype a method like a private one, the compiler would have refused that for its weaker access.
        if (stillUsed && !(Modifier.isPrivate(member.modifiers()) && member.kind() == Declaration.Kind.METHOD)) {
            return false;
        }
        boolean mayOverride = (member.modifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && !Modifier.isStatic(member.modifiers());
        return !mayOverride
                || file.isGenerated()
                || member.implicit()
                || after.filter(outline -> hasSuccessor(member, file.outline(), outline))
                        .isPresent()
                || file.outline().declarations().stream().anyMatch(Declaration::annotatedOverride)
                || callersWereRewritten(member.name(), file);
    }

    private static boolean callsSuper(Declaration member, SourceFile file) {
        return file.text()
                .lines()
                .skip(member.line() - 1L)
                .limit(member.lastLine() - member.line() + 1L)
                .anyMatch(line -> line.contains("super." + member.name() + "("));
    }

    /** A new member with the same name or the same parameters. */
    private static boolean hasSuccessor(Declaration member, Outline before, Outline after) {
        return after.declarations().stream()
                .filter(added -> added.kind() == member.kind() && added.type().equals(member.type()))
                .filter(added -> !added.annotatedOverride())
                .filter(added -> before.declarations().stream()
                        .noneMatch(old ->
                                old.type().equals(added.type()) && old.member().equals(added.member())))
                .anyMatch(added ->
                        added.name().equals(member.name()) || added.parameters().equals(member.parameters()));
    }

    private boolean callersWereRewritten(String name, SourceFile declaring) {
        return own.mentioning(name)
                .filter(file -> !file.path().equals(declaring.path()))
                .map(file -> merged.find(file.path()))
                .anyMatch(now -> now != null && !now.mentions(name));
    }
}
