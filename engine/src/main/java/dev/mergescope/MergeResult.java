package dev.mergescope;

import java.util.List;

/**
 * A merged model.
 *
 * @param conflicts those that the strategy decided
 * @param clashes the attributes that both sides set; the model has the left side's values
 */
public record MergeResult(Merge merge, Model model, List<Conflict> conflicts, List<Clash> clashes) {
    /** Two values for one attribute of the node with the id {@code node}. */
    public record Clash(String node, String attribute, Object left, Object right) {}
}
