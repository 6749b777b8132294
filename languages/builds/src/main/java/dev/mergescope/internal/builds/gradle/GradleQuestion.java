package dev.mergescope.internal.builds.gradle;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.kind.TrunkShell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Has Gradle configure a build and describe its source sets. */
public record GradleQuestion(TrunkShell shell, boolean hasWrapper) {

    private static final boolean ON_WINDOWS = File.separatorChar == '\\';

    /** A daemon would outlive the checkout, and either option would leave projects unconfigured. */
    private static final String OPTIONS =
            " --dry-run --no-daemon --quiet -Dorg.gradle.configuration-cache=false -Dorg.gradle.configureondemand=false";

    /** Gradle has given no answer. The message is a clause such as "exits with 1". */
    public static final class Unanswered extends Exception {
        private static final long serialVersionUID = 1;

        Unanswered(String clause) {
            super(clause);
        }
    }

    public GradleAnswer ask() throws Unanswered {
        try {
            Path folder = Files.createTempDirectory("mergescope-gradle-");
            Path script = folder.resolve("describe.gradle");
            Path answer = folder.resolve("answer.json");
            try {
                Files.writeString(script, RuleFiles.read(GradleQuestion.class, "describe.init.groovy"));
                Optional<String> failure =
                        shell.run(program() + OPTIONS + " --init-script " + quoted(script) + " :mergescopeDescribe");
                if (failure.isPresent() || !Files.exists(answer)) {
                    throw new Unanswered(failure.orElse("describes no project"));
                }
                return new GradleAnswer(
                        List.of(new ObjectMapper().readValue(answer.toFile(), GradleAnswer.Described[].class)));
            } finally {
                for (Path own : List.of(script, answer, folder)) {
                    Files.deleteIfExists(own);
                }
            }
        } catch (IOException e) {
            throw new MergescopeException(
                    "Cannot exchange files with Gradle (" + e + "). See that TMPDIR can be written to.", e);
        }
    }

    /** A wrapper may be committed without leave to execute it. */
    private String program() {
        return !hasWrapper ? "gradle" : ON_WINDOWS ? "gradlew.bat" : "chmod +x gradlew && ./gradlew";
    }

    private static String quoted(Path path) {
        return ON_WINDOWS ? "\"" + path + "\"" : "'" + path.toString().replace("'", "'\\''") + "'";
    }
}
