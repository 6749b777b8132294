package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Resolver;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.ModuleInfo;
import dev.mergescope.internal.java.source.ModuleInfo.Directive;
import dev.mergescope.internal.java.source.ModuleInfo.Verb;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import java.lang.module.ModuleDescriptor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds code to {@code module-info.java}. The compiler runs without modules, since those of libraries are absent. */
final class ModuleGraph {

    private final Snapshot snapshot;
    private final ServiceProviders providers;
    private final Map<String, ModuleInfo> byRoot = new HashMap<>();
    private final Map<String, ModuleInfo> byName = new HashMap<>();

    ModuleGraph(Snapshot snapshot, Resolver resolver) {
        this.snapshot = snapshot;
        this.providers = new ServiceProviders(snapshot, resolver);
        for (SourceFile file : snapshot.named("module-info.java")) {
            ModuleInfo module = file.outline().module();
            if (module != null) {
                byRoot.put(file.root(), module);
                byName.put(module.name(), module);
            }
        }
    }

    List<Problem> problemsOf(SourceFile file, Resolution resolution) {
        ModuleInfo module = byRoot.get(file.root());
        List<Problem> problems = new ArrayList<>();
        if (module != null && file.outline().module() != null) {
            module.directives().forEach(directive -> check(directive, file).ifPresent(problems::add));
            problems.addAll(repeated(module));
        } else if (module != null) {
            Set<String> readable = Closure.of(
                    required(module, Verb.REQUIRES, Verb.REQUIRES_TRANSITIVE).toList(), this::passedOnBy);
            readable.addAll(List.of("java.base", module.name()));
            Stream.concat(file.outline().imports().stream(), qualifiedNames(file, resolution))
                    .forEach(statement ->
                            check(statement, file, module, readable).ifPresent(problems::add));
        }
        return problems;
    }

    /** The types that the file names with their packages, as if it imported each where it first does. */
    private static Stream<Import> qualifiedNames(SourceFile file, Resolution resolution) {
        Set<String> seen = new HashSet<>();
        return resolution.references().stream()
                .filter(reference -> reference.link().relation() == Relation.USES
                        && Ids.typeOf(reference.link().target()) == NodeType.TYPE
                        && seen.add(reference.link().target()))
                .map(reference -> new Import(Ids.typeNameIn(reference.link().target()), false, false, reference.line()))
                .filter(type -> file.outline().identifiers().containsPartsOf(type.name())
                        && file.outline().imports().stream()
                                .noneMatch(statement -> type.name().startsWith(statement.name())));
    }

    private static List<Problem> repeated(ModuleInfo module) {
        Set<String> seen = new HashSet<>();
        List<Problem> problems = new ArrayList<>();
        for (Directive directive : module.directives()) {
            String text = switch (directive.verb()) {
                case REQUIRES, REQUIRES_TRANSITIVE -> "requires " + directive.name();
                case EXPORTS -> "exports " + directive.name();
                case NAMES_TYPE, NAMES_PROVIDER -> "";
            };
            if (!text.isEmpty() && !seen.add(text)) {
                problems.add(fault(directive.name(), directive.line(), "The module " + text + " twice"));
            }
        }
        return problems;
    }

    private static Problem fault(String name, int line, String message) {
        return new Problem(Kind.OTHER, name, message, Set.of(), line, message);
    }

    private static Stream<String> required(ModuleInfo module, Verb... verbs) {
        return module.directives().stream()
                .filter(directive -> List.of(verbs).contains(directive.verb()))
                .map(Directive::name);
    }

    private Stream<String> passedOnBy(String name) {
        ModuleInfo own = byName.get(name);
        return own != null
                ? required(own, Verb.REQUIRES_TRANSITIVE)
                : Stream.ofNullable(RunningJdk.MODULES.get(name))
                        .flatMap(module -> module.requires().stream())
                        .filter(requires ->
                                requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                        .map(ModuleDescriptor.Requires::name);
    }

    private Optional<Problem> check(Directive directive, SourceFile file) {
        String name = qualified(directive.name(), file);
        boolean found = switch (directive.verb()) {
            case EXPORTS -> snapshot.layout().hasPackage(name);
            case NAMES_TYPE, NAMES_PROVIDER -> snapshot.fileOf(name).isPresent() || snapshot.declares(name);
            case REQUIRES, REQUIRES_TRANSITIVE -> isKnown(name);
        };
        if (directive.verb() == Verb.NAMES_PROVIDER && found) {
            return providers
                    .faultOf(name, qualified(directive.targets().get(0), file))
                    .map(message -> fault(name, directive.line(), message));
        }
        return found
                ? Optional.empty()
                : Optional.of(new Problem(Kind.IMPORT, name, "", Set.of(), directive.line(), name + " does not exist"));
    }

    private boolean isKnown(String module) {
        return byName.containsKey(module) || RunningJdk.MODULES.containsKey(module);
    }

    private String qualified(String name, SourceFile file) {
        String[] parts = name.split("(?=\\.)", 2);
        Stream<String> imported = file.outline().importOf(parts[0]).map(Import::name).stream();
        Stream<String> onDemand = file.outline().imports().stream()
                .filter(Import::onDemand)
                .map(statement -> statement.name() + "." + parts[0])
                .filter(type -> snapshot.fileOf(type).isPresent());
        return Stream.concat(imported, onDemand)
                .findFirst()
                .map(type -> type + name.substring(parts[0].length()))
                .orElse(name);
    }

    private Optional<Problem> check(Import statement, SourceFile file, ModuleInfo module, Set<String> readable) {
        String packageName = statement.name().replaceFirst("\\.\\p{Lu}.*", "");
        Optional<ModuleInfo> own = snapshot.fileOf(statement.isStatic() ? statement.container() : statement.name())
                .or(() -> snapshot.files().stream()
                        .filter(other ->
                                statement.onDemand() && other.packageName().equals(packageName))
                        .min(Comparator.comparing(
                                        (SourceFile other) -> !other.root().equals(file.root()))
                                .thenComparing(SourceFile::path)))
                .map(declaring -> byRoot.get(declaring.root()));
        Optional<String> owner =
                own.map(ModuleInfo::name).or(() -> Optional.ofNullable(RunningJdk.PACKAGES.get(packageName)));
        if (owner.isPresent() && !readable.contains(owner.get())) {
            Set<PossibleProvider> providers = readable.stream()
                    .filter(name -> !isKnown(name))
                    .map(name -> new PossibleProvider(Via.INVOLVED_TYPE, name))
                    .collect(Collectors.toSet());
            return problem(statement, providers, "The module " + module.name() + " does not require " + owner.get());
        }
        return own.filter(other -> !other.equals(module) && !exports(other, packageName, module.name()))
                .flatMap(other ->
                        problem(statement, Set.of(), "The module " + other.name() + " does not export " + packageName));
    }

    private static boolean exports(ModuleInfo module, String packageName, String reader) {
        return module.directives().stream()
                .anyMatch(directive -> directive.verb() == Verb.EXPORTS
                        && directive.name().equals(packageName)
                        && (directive.targets().isEmpty() || directive.targets().contains(reader)));
    }

    private static Optional<Problem> problem(Import statement, Set<PossibleProvider> providers, String message) {
        return Optional.of(new Problem(Kind.OTHER, statement.name(), message, providers, statement.line(), message));
    }
}
