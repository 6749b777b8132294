package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;

/**
 * What a process that keeps a repository open takes for granted about its storage.
 *
 * @param settings the identity of the objects' folder, and the files that change what commits and merges mean
 */
public record StorageState(List<String> settings, Set<String> packs, boolean partial) {
    public static StorageState of(GitRepository repository) {
        Path common = repository.commonDirectory();
        try {
            List<String> settings = new ArrayList<>();
            settings.add(
                    String.valueOf(Files.readAttributes(common.resolve(Constants.OBJECTS), BasicFileAttributes.class)
                            .fileKey()));
            for (String name : List.of("shallow", "info/attributes", "objects/info/alternates")) {
                Path file = common.resolve(name);
                settings.add(Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
            }
            // Git notes the upstream of each new branch in the configuration, which changes no merge.
            Config config = new Config();
            config.fromText(repository.jgit().getConfig().toText());
            config.getSubsections("branch").forEach(branch -> config.unsetSection("branch", branch));
            settings.add(config.toText());
            String[] packs = common.resolve("objects/pack")
                    .toFile()
                    .list((folder, name) -> name.endsWith(".pack") && !name.startsWith("."));
            return new StorageState(
                    settings,
                    packs == null ? Set.of() : Set.of(packs),
                    repository.promisorRemote().isPresent());
        } catch (IOException | ConfigInvalidException gone) {
            throw new MergescopeException(
                    "The git repository " + repository.folder()
                            + " is gone, or cannot be read. Put it back, or clone it again.",
                    gone);
        }
    }

    /** Whether all that was read or found missing then is still so. A partial clone gets missing objects in new packs. */
    public boolean continues(StorageState earlier) {
        return settings.equals(earlier.settings)
                && (partial ? packs.equals(earlier.packs) : packs.containsAll(earlier.packs));
    }
}
