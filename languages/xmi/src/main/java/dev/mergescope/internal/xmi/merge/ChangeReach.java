package dev.mergescope.internal.xmi.merge;

import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What the change of one file can bear on. Two changes meet if one offers a name that the other wants. An edit that is
 * known element by element meets another such edit by those elements alone, and any other change by its file.
 */
record ChangeReach(FileReach file, Optional<TouchedElements> elements, Set<String> offers, Set<String> wants) {
    /** Before one of a file's names, it stands for an edit that is known element by element. */
    private static final String WITHIN = "/within ";

    static ChangeReach of(FileReach file, Optional<TouchedElements> elements) {
        Set<String> offers = new HashSet<>();
        Set<String> wants = new HashSet<>(file.needs());
        if (elements.isPresent()) {
            file.gives().forEach(name -> offers.add(WITHIN + name));
            offers.addAll(elements.get().changes());
            wants.addAll(elements.get().needs());
        } else {
            offers.addAll(file.gives());
            file.needs().forEach(name -> wants.add(WITHIN + name));
        }
        return new ChangeReach(file, elements, offers, wants);
    }

    /** Of a tool's rules, only that on inheritance cycles can lead from an edited element through unchanged files. */
    FileReach forGraph(Set<String> otherOffers) {
        boolean local = elements.isPresent()
                && !elements.get().changes().contains(TouchedElements.INHERITS)
                && Collections.disjoint(file.needs(), otherOffers);
        return local ? file.withoutOtherFiles() : file;
    }

    boolean touchesAnyOf(Set<String> wordsOfRule) {
        return elements.isEmpty() || !Collections.disjoint(elements.get().words(), wordsOfRule);
    }
}
