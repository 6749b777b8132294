package dev.mergescope.internal.java.extract;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.java.source.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model to which files add and from which they withdraw. It counts who needs what, and tells the net change. */
final class Ledger {
    private final Map<String, Account> nodes = new HashMap<>();
    /** Nearly all edges have one maker, and need no count. */
    private final Map<Link, Integer> sharedLinks = new HashMap<>();

    private List<Account> touched = new ArrayList<>();
    private @Nullable Account lastSource;
    /** Whether each came or went. Null between changes. */
    private @Nullable Map<Link, Boolean> flippedLinks;

    private static final class Account {
        private final String id;
        private List<Node> declared = List.of();
        private int edges;
        private boolean touched;
        private List<Node> declaredBefore = List.of();
        private boolean linkedBefore;

        Account(String id) {
            this.id = id;
        }

        /** Of several declarations one wins, whatever the order in which they came. */
        @Nullable
        Node node(List<Node> declarations, boolean linked) {
            return switch (declarations.size()) {
                case 0 -> linked ? Nodes.undeclared(id) : null;
                case 1 -> declarations.get(0);
                default -> Collections.min(declarations, Comparator.comparing(Account::spelling));
            };
        }

        private static String spelling(Node node) {
            return new TreeMap<>(node.attributes()).toString();
        }
    }

    /** Adds an edge with a step of 1, and withdraws it with -1. */
    void book(Link link, int step, boolean shared) {
        // A member's edges come in a row.
        Account source =
                lastSource != null && lastSource.id.equals(link.source()) ? lastSource : account(link.source());
        lastSource = source;
        count(source, step);
        count(account(link.target()), step);
        boolean flips = true;
        if (shared) {
            Integer makers = sharedLinks.merge(link, step, (old, more) -> old + more == 0 ? null : old + more);
            flips = makers == null || (makers == 1 && step == 1);
        }
        if (flips && flippedLinks != null && flippedLinks.putIfAbsent(link, step > 0) != null) {
            flippedLinks.remove(link);
        }
    }

    void add(Node node) {
        Account account = touch(account(node.id()));
        account.declared = account.declared.isEmpty()
                ? List.of(node)
                : Stream.concat(account.declared.stream(), Stream.of(node)).toList();
    }

    void withdraw(Node node) {
        Account account = touch(account(node.id()));
        List<Node> rest = new ArrayList<>(account.declared);
        rest.remove(node);
        account.declared = List.copyOf(rest);
    }

    private void count(Account account, int step) {
        if (account.edges == 0 || account.edges + step == 0) {
            touch(account);
        }
        account.edges += step;
    }

    private Account account(String id) {
        Account account = nodes.get(id);
        if (account == null) {
            account = new Account(id);
            nodes.put(id, account);
        }
        return account;
    }

    private Account touch(Account account) {
        if (!account.touched) {
            account.touched = true;
            account.declaredBefore = account.declared;
            account.linkedBefore = account.edges > 0;
            touched.add(account);
        }
        return account;
    }

    /** Starts the next change from here. */
    void open() {
        tidy();
        flippedLinks = new LinkedHashMap<>();
    }

    /** The change since {@link #open}. */
    Change settle() {
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        for (Account account : touched) {
            Node before = account.node(account.declaredBefore, account.linkedBefore);
            Node after = account.node(account.declared, account.edges > 0);
            if (before == null && after != null) {
                add.add(after);
            } else if (before != null && after == null) {
                remove.add(account.id);
            } else if (before != null && after != null && !before.equals(after)) {
                set.put(account.id, differences(before, after));
            }
        }
        requireNonNull(flippedLinks).forEach((link, came) -> {
            if (came) {
                add.add(link.edge());
            } else {
                remove.add(link.edge().id());
            }
        });
        flippedLinks = null;
        tidy();
        return new Change(remove, add, set);
    }

    private void tidy() {
        lastSource = null;
        for (Account account : touched) {
            account.touched = false;
            account.declaredBefore = List.of();
            if (account.edges == 0 && account.declared.isEmpty()) {
                nodes.remove(account.id);
            }
        }
        touched = new ArrayList<>();
    }

    private static Map<String, @Nullable Object> differences(Node before, Node after) {
        Map<String, @Nullable Object> values = new TreeMap<>();
        before.attributes().keySet().forEach(name -> values.put(name, null));
        values.putAll(after.attributes());
        before.attributes().forEach(values::remove);
        return values;
    }
}
