package org.quasipot.core.formula.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Lexer.Kind;

/** Sorts named formulas so that each follows those that it uses: a depth-first search on a stack of its own. */
final class DependencyOrder {
    /** The most names of a circle that a message lists. */
    private static final int SHOWN = 8;

    private static final class Item {
        final Map.Entry<String, Formula> entry;

        /** How far the formula has been searched for names; null until the search reaches it. */
        @Nullable
        Lexer lexer;

        int lastUse;
        boolean placed;

        Item(Map.Entry<String, Formula> entry) {
            this.entry = entry;
        }
    }

    private final Map<String, Item> items = new HashMap<>();
    private final List<Map.Entry<String, Formula>> order = new ArrayList<>();

    private DependencyOrder() {}

    static List<Map.Entry<String, Formula>> of(Map<String, Formula> named) {
        DependencyOrder search = new DependencyOrder();
        List<Item> inFileOrder = new ArrayList<>();
        for (Map.Entry<String, Formula> entry : named.entrySet()) {
            Item item = new Item(entry);
            inFileOrder.add(item);
            search.items.put(Scope.canonical(entry.getKey()), item);
        }
        for (Item item : inFileOrder) {
            if (!item.placed) {
                search.place(item);
            }
        }
        return search.order;
    }

    private void place(Item root) {
        Deque<Item> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            Item item = path.getLast();
            Item needed = nextUnplacedIn(item);
            if (needed == null) {
                item.placed = true;
                order.add(path.removeLast().entry);
            } else if (needed.lexer != null) {
                throw circle(path, needed);
            } else {
                path.addLast(needed);
            }
        }
    }

    private @Nullable Item nextUnplacedIn(Item item) {
        if (item.lexer == null) {
            item.lexer = new Lexer(item.entry.getValue());
        }
        Lexer lexer = item.lexer;
        while (lexer.kind() != Kind.END) {
            boolean isName = lexer.kind() == Kind.NAME && !lexer.hasPrefix();
            Item used = isName ? items.get(Scope.canonical(lexer.token())) : null;
            item.lastUse = lexer.start();
            lexer.advance();
            if (used != null && !used.placed && lexer.kind() != Kind.OPEN) {
                return used;
            }
        }
        return null;
    }

    private static InvalidInputException circle(Deque<Item> path, Item repeated) {
        List<String> names = new ArrayList<>(path.stream()
                .dropWhile(item -> item != repeated)
                .map(item -> item.entry.getKey())
                .limit(SHOWN + 1)
                .toList());
        if (names.size() > SHOWN) {
            names.set(SHOWN, "...");
        }
        names.add(repeated.entry.getKey());
        Item last = path.getLast();
        return last.entry
                .getValue()
                .fault(
                        last.lastUse,
                        "circular definition: " + String.join(" -> ", names) + ". No name may depend on itself");
    }
}
