package dev.mergescope.internal.java.javac;

import dev.mergescope.internal.java.source.NameSet;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.StandardLocation;

/**
 * Shows javac only those of the JDK's modules whose packages the code may name. javac looks for each mention of an
 * absent class in every module that it can see, which would take most of its time.
 */
final class NamedModules extends ForwardingJavaFileManager<JavaFileManager> {
    private static final Map<String, ModuleDescriptor> OF_JDK = ModuleFinder.ofSystem().findAll().stream()
            .map(ModuleReference::descriptor)
            .collect(Collectors.toMap(ModuleDescriptor::name, module -> module));

    private final Set<String> shown = new HashSet<>(Set.of("java.base"));

    NamedModules(JavaFileManager all, List<NameSet> wordsOfFiles) {
        super(all);
        OF_JDK.values().stream()
                .filter(module -> module.exports().stream()
                        .filter(export -> !export.isQualified())
                        .anyMatch(export ->
                                wordsOfFiles.stream().anyMatch(words -> words.containsPartsOf(export.source()))))
                .forEach(this::show);
    }

    private void show(ModuleDescriptor module) {
        if (shown.add(module.name())) {
            module.requires().stream()
                    .map(required -> OF_JDK.get(required.name()))
                    .filter(required -> required != null)
                    .forEach(this::show);
        }
    }

    @Override
    public Iterable<Set<Location>> listLocationsForModules(Location location) throws IOException {
        if (location != StandardLocation.SYSTEM_MODULES) {
            return super.listLocationsForModules(location);
        }
        List<Set<Location>> modules = new ArrayList<>();
        for (Set<Location> group : super.listLocationsForModules(location)) {
            for (Location module : group) {
                if (shown.contains(inferModuleName(module))) {
                    modules.add(Set.of(module));
                }
            }
        }
        return modules;
    }
}
