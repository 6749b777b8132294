package dev.mergescope.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
class WorkflowLintTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    @Test
    void actionlintAcceptsTheManualsWorkflowsAndTheActionsSteps() throws Exception {
        Path workflows = Files.createDirectories(folder.resolve(".github/workflows"));
        String action = Files.readString(Files.copy(ROOT.resolve("action.yml"), folder.resolve("action.yml")));
        List<String> examples = Pattern.compile("```yaml\n(on:.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs/ci.md")))
                .results()
                .map(block -> block.group(1).replace("OWNER/mergescope@main", "./"))
                .toList();
        for (String example : examples) {
            Files.writeString(workflows.resolve(examples.indexOf(example) + ".yml"), example);
        }
        // Actionlint checks steps only in a workflow.
        String inputs = action.substring(action.indexOf("\ninputs:"), action.indexOf("\noutputs:"));
        Files.writeString(
                workflows.resolve("steps.yml"),
                "on:\n  workflow_dispatch:"
                        + inputs.replace("${{ github.token }}", "x").indent(4)
                        + "jobs:\n  steps:\n    runs-on: ubuntu-latest"
                        + action.substring(action.indexOf("\n  steps:")).indent(2));

        assertThat(examples).hasSizeGreaterThanOrEqualTo(2);
        assertThat(Shell.run(folder, Map.of(), "git init -q -b main && actionlint"))
                .isEqualTo(new Shell(0, ""));

        Files.writeString(workflows.resolve("0.yml"), examples.get(0).replace("comment:", "coment:"));
        assertThat(Shell.run(folder, Map.of(), "actionlint").output()).contains("\"coment\" is not defined");
    }

    @Test
    void shellcheckAcceptsTheScripts() throws Exception {

        assertThat(Shell.run(ROOT, Map.of(), "shellcheck -xa ci/install ci/publish"))
                .isEqualTo(new Shell(0, ""));
    }
}
