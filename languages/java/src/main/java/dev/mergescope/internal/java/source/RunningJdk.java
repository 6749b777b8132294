package dev.mergescope.internal.java.source;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.Map;
import java.util.stream.Collectors;

/** The JDK that runs mergescope. Its classes and its javac stand in for those of the build. */
public final class RunningJdk {
    public static final int RUNNING = Runtime.version().feature();

    public static final Map<String, ModuleDescriptor> MODULES = ModuleFinder.ofSystem().findAll().stream()
            .map(ModuleReference::descriptor)
            .collect(Collectors.toMap(ModuleDescriptor::name, module -> module));

    /** By package, the name of its module. */
    public static final Map<String, String> PACKAGES = MODULES.values().stream()
            .flatMap(module -> module.packages().stream().map(name -> Map.entry(name, module.name())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));

    private RunningJdk() {}
}
