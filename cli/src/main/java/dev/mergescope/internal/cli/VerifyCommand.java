package dev.mergescope.internal.cli;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.verify.Verification;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Recompute the store's derived data from suc, cv and dv, and report any difference.",
        footer = {"  mergescope verify", "", "Exit status: 0 sound, 1 differences, 2 could not run."})
final class VerifyCommand extends StoreCommand {
    private static final int LISTED = 50;

    @Override
    int run(OpenStore store) {
        terminal().advance("Verifying", 0, 0);
        Verification result = Verification.of(store.database());
        result.differences().stream().limit(LISTED).forEach(terminal()::print);
        if (result.differences().isEmpty()) {
            terminal()
                    .print("The store is sound: " + Phrases.count(result.versions(), "version") + " and "
                            + Phrases.count(result.elements(), "element") + " verified.");
            return Main.CLEAN;
        }
        terminal()
                .print(Phrases.count(result.differences().size(), "difference")
                        + " found. Import the source or a backup into a new store.");
        return Main.FINDINGS;
    }
}
