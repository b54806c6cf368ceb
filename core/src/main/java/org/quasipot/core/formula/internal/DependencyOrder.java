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

/** Sorts definitions so that each follows those that it uses: a depth-first search on a stack of its own. */
final class DependencyOrder {
    /** The most names of a circle that a message lists. */
    private static final int SHOWN = 8;

    private static final class Item {
        final Definition definition;

        /** How far the formula has been searched for names; null until the search reaches it. */
        @Nullable
        Lexer lexer;

        int lastUse;
        boolean placed;

        Item(Definition definition) {
            this.definition = definition;
        }
    }

    private final Map<String, Item> items = new HashMap<>();
    private final List<Definition> order = new ArrayList<>();

    private DependencyOrder() {}

    static List<Definition> of(List<Definition> definitions) {
        DependencyOrder search = new DependencyOrder();
        List<Item> inFileOrder = new ArrayList<>();
        for (Definition definition : definitions) {
            Item item = new Item(definition);
            inFileOrder.add(item);
            search.items.put(Scope.canonical(definition.name()), item);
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
                order.add(path.removeLast().definition);
            } else if (needed.lexer != null) {
                throw circle(path, needed);
            } else {
                path.addLast(needed);
            }
        }
    }

    private @Nullable Item nextUnplacedIn(Item item) {
        if (item.lexer == null) {
            item.lexer = new Lexer(item.definition.body());
        }
        Lexer lexer = item.lexer;
        while (lexer.kind() != Kind.END) {
            boolean isName = lexer.kind() == Kind.NAME && !lexer.hasPrefix();
            String name = isName ? Scope.canonical(lexer.token()) : "";
            Item used = item.definition.hasArgument(name) ? null : items.get(name);
            item.lastUse = lexer.start();
            lexer.advance();
            if (used != null && !used.placed && (lexer.kind() == Kind.OPEN) == used.definition.isFunction()) {
                return used;
            }
        }
        return null;
    }

    private static InvalidInputException circle(Deque<Item> path, Item repeated) {
        List<String> names = new ArrayList<>(path.stream()
                .dropWhile(item -> item != repeated)
                .map(item -> item.definition.name())
                .limit(SHOWN + 1)
                .toList());
        if (names.size() > SHOWN) {
            names.set(SHOWN, "...");
        }
        names.add(repeated.definition.name());
        Item last = path.getLast();
        return last.definition
                .body()
                .fault(
                        last.lastUse,
                        "circular definition: " + String.join(" -> ", names)
                                + (repeated.definition.isFunction()
                                        ? ". No function may call itself"
                                        : ". No name may depend on itself"));
    }
}
