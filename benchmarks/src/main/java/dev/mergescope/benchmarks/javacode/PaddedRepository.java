package dev.mergescope.benchmarks.javacode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.testdata.git.TestRepository;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A repository's branches and their bases, each with the same copies of HEAD's Java files in packages of their own. */
final class PaddedRepository {
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package (\\w+\\.\\w+)");

    private PaddedRepository() {}

    static Path of(Path original, Path folder, int copies) throws IOException {
        TestRepository.bare(folder);
        try (GitRepository source = GitRepository.open(original, PathFilter.ALL)) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("objects/info")).resolve("alternates"),
                    source.jgit().getCommonDirectory().toPath().resolve("objects") + "\n");
            Process git = new ProcessBuilder("git", "-C", folder.toString(), "fast-import", "--quiet")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (PrintStream script =
                    new PrintStream(new BufferedOutputStream(git.getOutputStream()), false, ISO_8859_1)) {
                write(source, copies, script);
            }
            if (git.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("git fast-import failed");
            }
        }
        return folder;
    }

    private static void write(GitRepository source, int copies, PrintStream script) {
        Refs refs = new Refs(source);
        List<String> padding = new ArrayList<>();
        int marks = 0;
        for (var file : source.files(refs.resolve("HEAD").commit(), path -> path.endsWith(".java"))
                .entrySet()) {
            String text = new String(source.read(file.getValue()).orElse(new byte[0]), ISO_8859_1);
            Matcher top = PACKAGE.matcher(text);
            for (int copy = 1; copy <= copies && top.find(0); copy++) {
                String moved = text.replace(top.group(1), "copy" + copy);
                script.print("blob\nmark :" + ++marks + "\ndata " + moved.length() + "\n" + moved + "\n");
                padding.add("M 100644 :" + marks + " copy" + copy + "/"
                        + file.getKey().replace(top.group(1).replace('.', '/'), "copy" + copy) + "\n");
            }
        }
        Set<String> kept = new HashSet<>(refs.tips());
        source.graph().merges(refs.tips(), Optional.empty()).forEach(merge -> kept.add(merge.base()));
        Map<String, Integer> markOf = new HashMap<>();
        for (var commit : source.graph().restrictedTo(kept).entrySet()) {
            markOf.put(commit.getKey(), ++marks);
            script.print("reset refs/padding\ncommit refs/padding\nmark :" + marks + "\ncommitter Benchmark <> "
                    + source.graph().time(commit.getKey()).getEpochSecond() + " +0000\ndata 0\n");
            commit.getValue().forEach(parent -> script.print("merge :" + markOf.get(parent) + "\n"));
            script.print("M 040000 " + treeOf(source, commit.getKey()) + " \"\"\n" + String.join("", padding) + "\n");
        }
        refs.branches()
                .forEach(branch ->
                        script.print("reset " + branch.fullName() + "\nfrom :" + markOf.get(branch.commit()) + "\n\n"));
    }

    private static String treeOf(GitRepository source, String commit) {
        return source.withReader(reader ->
                requireNonNull(source.jgit().resolve(commit + "^{tree}")).name());
    }
}
