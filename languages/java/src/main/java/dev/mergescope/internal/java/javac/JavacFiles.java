package dev.mergescope.internal.java.javac;

import dev.mergescope.Location;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.kind.Closure;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/**
 * The files of one javac task at a time. It sees only those of the JDK's modules whose packages the code may name: javac
 * looks for each mention of an absent class in every module that it can see, which would take most of its time.
 */
final class JavacFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Map<Listing, Iterable<JavaFileObject>> listingsOfJdk = new HashMap<>();
    private final IdentityHashMap<JavaFileObject, String> namesInJdk = new IdentityHashMap<>();
    private Set<String> shown = Set.of();

    private record Listing(Location module, String packageName, Set<Kind> kinds, boolean recurse) {}

    JavacFiles(JavaCompiler compiler) {
        super(compiler.getStandardFileManager(ignored -> {}, Locale.ROOT, StandardCharsets.UTF_8));
    }

    void prepare(List<Path> libraries, List<NameSet> wordsOfFiles) throws IOException {
        fileManager.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries);
        fileManager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        List<String> named = RunningJdk.MODULES.values().stream()
                .filter(module -> module.name().equals("java.base") || isNamed(module, wordsOfFiles))
                .map(ModuleDescriptor::name)
                .toList();
        shown = Closure.of(
                named,
                name -> Stream.ofNullable(RunningJdk.MODULES.get(name))
                        .flatMap(module -> module.requires().stream().map(ModuleDescriptor.Requires::name)));
    }

    private static boolean isNamed(ModuleDescriptor module, List<NameSet> wordsOfFiles) {
        return module.exports().stream()
                .filter(export -> !export.isQualified())
                .anyMatch(export -> wordsOfFiles.stream().anyMatch(words -> words.containsPartsOf(export.source())));
    }

    /** With any other loader, javac would start the plugins that it finds in the libraries. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        return ClassLoader.getPlatformClassLoader();
    }

    /** Each task lists and names the same thousands of classes of the JDK. */
    @Override
    public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
            throws IOException {
        Listing listing = new Listing(location, packageName, Set.copyOf(kinds), recurse);
        Iterable<JavaFileObject> files = listingsOfJdk.get(listing);
        if (files == null) {
            files = super.list(location, packageName, kinds, recurse);
            if (isModuleOfJdk(location)) {
                listingsOfJdk.put(listing, files);
            }
        }
        return files;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return isModuleOfJdk(location)
                ? namesInJdk.computeIfAbsent(file, key -> super.inferBinaryName(location, file))
                : super.inferBinaryName(location, file);
    }

    /** A task has no module path. */
    private static boolean isModuleOfJdk(Location location) {
        return !(location instanceof StandardLocation);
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
