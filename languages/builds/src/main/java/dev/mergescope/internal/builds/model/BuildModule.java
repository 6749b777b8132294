package dev.mergescope.internal.builds.model;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A Maven module or a Gradle project.
 *
 * @param folder empty at the top of the repository
 * @param file the path of its build file
 * @param libraries by the name of a source set, those that it declares, as {@code group:artifact} with their versions
 * @param references none if the build that starts at the top does not include the module
 * @param errors what the build tool would refuse it for, apart from its references; none either if it is not included
 */
public record BuildModule(
        String tool,
        String folder,
        String name,
        String file,
        List<SourceSet> sourceSets,
        Supplier<Map<String, Map<String, String>>> libraries,
        Supplier<List<BuildReference>> references,
        Supplier<List<Refusal>> errors) {
    /** Stands in {@code libraries} for the Gradle source sets that are not read. */
    public static final String OTHER_SETS = "";

    /**
     * A build file that its tool would not accept, and why.
     *
     * @param line 0 if the file is only beyond this reader, and the tool may accept it
     * @param isUnreadable whether nothing is known of what the file says
     */
    public record Refusal(String path, int line, String message, boolean isUnreadable) {}
}
