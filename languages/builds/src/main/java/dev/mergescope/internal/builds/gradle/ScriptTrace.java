package dev.mergescope.internal.builds.gradle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a project's script has learnt of the build, and what it has done to it. Commits differ in few scripts, so the
 * build of another commit repeats the effects, without running the script, if all conditions hold there. Neither a
 * condition nor an effect may keep a part of the build that it was recorded in.
 */
final class ScriptTrace {
    private final List<Predicate<ScriptScope>> conditions = new ArrayList<>();
    private final List<Consumer<ScriptScope>> effects = new ArrayList<>();
    private boolean isRepeatable;

    ScriptTrace(boolean isRepeatable) {
        this.isRepeatable = isRepeatable;
    }

    void require(Predicate<ScriptScope> condition) {
        if (isRepeatable) {
            conditions.add(condition);
        }
    }

    void add(Consumer<ScriptScope> effect) {
        if (isRepeatable) {
            effects.add(effect);
        }
    }

    /** For a script that does what is not recorded, such as configuring another project. */
    void abandon() {
        isRepeatable = false;
    }

    /** A project among the values that outlive the script would belong to the wrong build. */
    void abandonIfProjectIn(@Nullable Object value) {
        if (value instanceof GradleProject) {
            abandon();
        } else if (value instanceof Optional<?> optional) {
            abandonIfProjectIn(optional.orElse(null));
        } else if (value instanceof Map<?, ?> map) {
            abandonIfProjectIn(map.values());
        } else if (value instanceof Collection<?> items) {
            items.forEach(this::abandonIfProjectIn);
        }
    }

    boolean isRepeatable() {
        return isRepeatable;
    }

    boolean holdsIn(ScriptScope scope) {
        return conditions.stream().allMatch(condition -> condition.test(scope));
    }

    void repeatIn(ScriptScope scope) {
        effects.forEach(effect -> effect.accept(scope));
    }
}
