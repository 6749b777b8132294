package dev.mergescope.internal.java.build;

/**
 * A place where a build file names another part of the build.
 *
 * @param target a module's folder, a path, or the name as it is written if nothing has it
 * @param name the target as the build file names it
 */
public record BuildReference(Sort sort, String name, String target, Outcome outcome, String path, int line) {
    /** What is named, with the type of its edge in the model and the rule that it breaks if it is gone. */
    public enum Sort {
        PARENT("the parent", "hasParent", "missing-parent"),
        SUBMODULE("the module", "aggregates", "missing-module"),
        /** One that has to be built first. */
        REQUIRED_MODULE("the module", "requiresModule", "missing-module"),
        /** One that only tests or a running program need, so that it may need this module in turn. */
        USED_MODULE("the module", "usesModule", "missing-module"),
        SCRIPT("the script", "appliesScript", "missing-script"),
        ALIAS("the catalog entry", "usesAlias", "missing-alias");

        private final String noun;
        private final String edgeType;
        private final String rule;

        Sort(String noun, String edgeType, String rule) {
            this.noun = noun;
            this.edgeType = edgeType;
            this.rule = rule;
        }

        public String noun() {
            return noun;
        }

        public String edgeType() {
            return edgeType;
        }

        public String rule() {
            return rule;
        }
    }

    /** Whether the repository has the target. */
    public enum Outcome {
        FOUND,
        /** It does not, and nothing else can supply it. */
        MISSING,
        /** It does not, but a plugin, a repository or code that is not read may supply it. */
        ELSEWHERE
    }

    /** The same in a module that may be no part of the build. */
    public BuildReference unsure() {
        return new BuildReference(
                sort == Sort.REQUIRED_MODULE ? Sort.USED_MODULE : sort,
                name,
                target,
                isFound() ? outcome : Outcome.ELSEWHERE,
                path,
                line);
    }

    public boolean isFound() {
        return outcome == Outcome.FOUND;
    }
}
