package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.java.kotlingraph.JavaToKotlin;
import dev.mergescope.internal.java.kotlingraph.KotlinReferences;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Gives Java and Kotlin files the edges that the model has, within their languages and between them. Thread-safe. */
public record MixedResolver(Resolver java) {

    /** By path. */
    public Map<String, Resolution> resolve(Collection<SourceFile> files, Snapshot built) {
        Snapshot snapshot = built.with(Build.NONE);
        Map<String, Resolution> ofJava = new ConcurrentHashMap<>(
                java.resolve(files.stream().filter(file -> !file.isStub()).toList(), snapshot));
        Map<String, Resolution> all = new ConcurrentHashMap<>();
        Function<SourceFile, Resolution> resolveJava =
                file -> ofJava.computeIfAbsent(file.path(), path -> java.resolve(file, snapshot));
        (files.size() > 100 ? files.parallelStream() : files.stream())
                .forEach(file -> all.put(
                        file.path(),
                        file.isStub()
                                ? KotlinReferences.of(file, snapshot, resolveJava)
                                : new JavaToKotlin(file, snapshot).redirect(resolveJava.apply(file))));
        return all;
    }
}
