package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import java.util.List;
import java.util.Map;

/**
 * What one GraphQL file tells by itself.
 *
 * @param typesOfFields by names such as {@code Order.lines}, the type without its list
 */
record GraphQlFile(
        FileNames names,
        Map<String, String> typesOfFields,
        List<Implementation> implementations,
        List<Selection> selections) {

    record Implementation(String type, String ofInterface, int line) {}

    /**
     * A field that an operation asks for.
     *
     * @param path a type, and then the fields that lead from it
     * @param argument one that it passes, as {@code (day:)}; empty for the field itself
     */
    record Selection(List<String> path, String argument, int line) {}
}
