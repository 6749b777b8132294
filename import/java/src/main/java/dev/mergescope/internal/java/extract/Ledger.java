package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.java.source.Link;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A model to which files add and from which they withdraw. It counts who needs what, and tells the net change. */
final class Ledger {
    private final Map<Link, int[]> links = new HashMap<>();
    private final Map<String, Account> nodes = new HashMap<>();
    private Set<Link> flippedLinks = new HashSet<>();
    private Map<String, Optional<Node>> nodesBefore = new HashMap<>();

    private static final class Account {
        private final List<Node> declared = new ArrayList<>(1);
        private int edges;
    }

    void add(Link link) {
        if (links.computeIfAbsent(link, absent -> new int[1])[0]++ == 0) {
            flip(link, 1);
        }
    }

    void withdraw(Link link) {
        int[] count = links.get(link);
        if (count != null && --count[0] == 0) {
            links.remove(link);
            flip(link, -1);
        }
    }

    void add(Node node) {
        open(node.id()).declared.add(node);
    }

    void withdraw(Node node) {
        open(node.id()).declared.remove(node);
    }

    private void flip(Link link, int step) {
        if (!flippedLinks.add(link)) {
            flippedLinks.remove(link);
        }
        count(link.source(), step);
        count(link.target(), step);
    }

    private void count(String id, int step) {
        Account account = nodes.get(id);
        if (account == null || account.edges == 0 || account.edges + step == 0) {
            account = open(id);
        }
        account.edges += step;
    }

    private Account open(String id) {
        nodesBefore.computeIfAbsent(id, this::node);
        return nodes.computeIfAbsent(id, absent -> new Account());
    }

    /** Of several declarations one wins, whatever the order in which they came. */
    private Optional<Node> node(String id) {
        Account account = nodes.get(id);
        if (account == null || account.declared.isEmpty()) {
            return account == null || account.edges == 0 ? Optional.empty() : Optional.of(Nodes.undeclared(id));
        }
        return account.declared.size() == 1
                ? Optional.of(account.declared.get(0))
                : account.declared.stream().min(Comparator.comparing(Node::toString));
    }

    /** The change since the last call. */
    Change settle() {
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        for (Link link : flippedLinks) {
            if (links.containsKey(link)) {
                add.add(link.edge());
            } else {
                remove.add(link.edge().id());
            }
        }
        nodesBefore.forEach((id, before) -> {
            Optional<Node> after = node(id);
            if (before.isEmpty()) {
                after.ifPresent(add::add);
            } else if (after.isEmpty()) {
                remove.add(id);
            } else if (!before.equals(after)) {
                set.put(id, differences(before.get(), after.get()));
            }
        });
        forget();
        remove.sort(Comparator.naturalOrder());
        add.sort(Comparator.comparing(Element::id));
        return new Change(remove, add, set);
    }

    /** Starts the next change from here. */
    void forget() {
        for (String id : nodesBefore.keySet()) {
            nodes.computeIfPresent(
                    id, (key, account) -> account.edges == 0 && account.declared.isEmpty() ? null : account);
        }
        flippedLinks = new HashSet<>();
        nodesBefore = new HashMap<>();
    }

    private static Map<String, @Nullable Object> differences(Node before, Node after) {
        Map<String, @Nullable Object> values = new TreeMap<>();
        before.attributes().keySet().forEach(name -> values.put(name, null));
        values.putAll(after.attributes());
        before.attributes().forEach(values::remove);
        return values;
    }
}
