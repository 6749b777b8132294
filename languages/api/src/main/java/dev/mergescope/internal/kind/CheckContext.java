package dev.mergescope.internal.kind;

import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import java.util.Map;

/**
 * The check or forecast that a kind works for.
 *
 * @param notes the kind's {@link Extractor#notes} in the store at hand; none before one is filled
 */
public record CheckContext(
        GitRepository repository, Map<String, String> notes, RuleChoice rules, Phrases phrases, Progress progress) {}
