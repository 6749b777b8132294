package dev.mergescope.internal.keys;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.proto.ProtoJavaGenerator;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A Jazzer target. The input is a scenario. Whatever its merged files hold, each is read or refused, and its entries
 * lie on its lines.
 */
public final class KeysFuzz {
    private static KeysFuzz ofRun;

    private final TestRepository repository;
    private final GitRepository git;
    private int commits;

    KeysFuzz(Path folder) {
        repository = TestRepository.bare(folder);
        git = GitRepository.open(folder, PathFilter.ALL);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (ofRun == null) {
            ofRun = new KeysFuzz(Path.of(
                    "target/fuzz/keys/repository-" + ProcessHandle.current().pid()));
        }
        ofRun.read(new String(input, StandardCharsets.UTF_8));
    }

    /** Gives the number of entries. */
    int read(String scenario) {
        Map<String, String> files = new KeysScenario("", "", scenario + "\n").files("LR");
        files.keySet().removeIf(path -> !path.matches("(?:[\\w-]{1,40}/){0,9}[\\w-][\\w.-]{0,80}\\.\\w{1,9}"));
        TestRepository.Commit commit = repository.commit("input" + commits++);
        files.forEach(commit::write);
        FileTree tree = new FileTrees(git, KeysEdition.CURRENT, List.of()).of(commit.create());
        int count = 0;
        for (Map.Entry<String, String> file : files.entrySet()) {
            KeyFormats.failureOf(tree, file.getKey());
            if (file.getKey().endsWith(".proto")) {
                new ProtoJavaGenerator().generate(file.getKey(), file.getValue());
            }
            for (KeyedEntry entry : KeyFormats.entriesOf(tree, file.getKey()).toList()) {
                if (entry.line() < 1 || entry.line() > file.getValue().lines().count()) {
                    throw new AssertionError(entry + " lies outside of its file");
                }
                count++;
            }
        }
        return count;
    }
}
