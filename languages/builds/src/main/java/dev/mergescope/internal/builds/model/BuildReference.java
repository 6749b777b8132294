package dev.mergescope.internal.builds.model;

/**
 * A place where a build file names another part of the build.
 *
 * @param name the target as the build file names it
 * @param version the one that a POM asks for; else empty
 * @param target a module's folder, a path, or the name as it is written if nothing has it
 */
public record BuildReference(
        Sort sort, String name, String version, String target, Resolution resolution, String path, int line) {
    /** What is named, with the type of its edge in the model. */
    public enum Sort {
        PARENT("the parent", "hasParent"),
        SUBMODULE("the module", "aggregates"),
        /** One that has to be built first. */
        REQUIRED_MODULE("the module", "requiresModule"),
        /** One that only tests or a running program need, so that it may need this module in turn. */
        USED_MODULE("the module", "usesModule"),
        SCRIPT("the script", "appliesScript"),
        ALIAS("the catalog entry", "usesAlias");

        public final String noun;
        public final String edgeType;

        Sort(String noun, String edgeType) {
            this.noun = noun;
            this.edgeType = edgeType;
        }

        public boolean isModule() {
            return this == SUBMODULE || this == REQUIRED_MODULE || this == USED_MODULE;
        }

        /** For a target that is {@code ELSEWHERE}, as {@code externalParent}. */
        public String externalEdgeType() {
            return isModule() ? "externalModule" : edgeType.replaceFirst("[a-z]+", "external");
        }
    }

    /** Whether the repository has the target. */
    public enum Resolution {
        FOUND,
        /** It does not, and nothing else can supply it. */
        MISSING,
        /** It does not, but the name may mean a group of a catalog's entries, or a property of one. */
        PARTLY_FOUND,
        /** It does not, but a plugin, a repository or code that is not read may supply it. */
        ELSEWHERE
    }

    /** The same in a module that may be no part of the build. */
    public BuildReference unsure() {
        Sort weaker = sort == Sort.REQUIRED_MODULE ? Sort.USED_MODULE : sort;
        return new BuildReference(
                weaker, name, version, target, isFound() ? resolution : Resolution.ELSEWHERE, path, line);
    }

    public boolean isFound() {
        return resolution == Resolution.FOUND;
    }

    public String label() {
        return version.isEmpty() ? name : name + ":" + version;
    }
}
