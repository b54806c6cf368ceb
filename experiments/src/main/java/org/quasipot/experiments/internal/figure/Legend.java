package org.quasipot.experiments.internal.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The key to a figure's lines and markers. It stands under the axes, where it hides nothing. */
final class Legend {
    private static final int ROW = 48;
    private static final int SWATCH = 64;
    private static final int GAP = 36;

    private final Map<String, Symbol> entries = new LinkedHashMap<>();

    /** Draws a sample about 44 pixels wide, centred on a pixel. */
    @FunctionalInterface
    interface Symbol {
        void draw(Graphics2D graphics, double x, double y);
    }

    /** Adds an entry, unless its text is empty or is there already. */
    void add(String text, Symbol symbol) {
        if (!text.isEmpty()) {
            entries.putIfAbsent(text, symbol);
        }
    }

    void addAll(Legend other) {
        other.entries.forEach(this::add);
    }

    int height(int width) {
        return ROW * rows(width).size();
    }

    void draw(Sheet sheet, int top, Color backing) {
        int width = sheet.width();
        double y = top + ROW / 2.0;
        for (List<Map.Entry<String, Symbol>> row : rows(width)) {
            double x = (width + GAP - row.stream().mapToDouble(Legend::room).sum()) / 2;
            for (Map.Entry<String, Symbol> entry : row) {
                sheet.graphics().setColor(backing);
                sheet.graphics().fill(new RoundRectangle2D.Double(x, y - 19, SWATCH, 38, 10, 10));
                entry.getValue().draw(sheet.graphics(), x + SWATCH / 2.0, y);
                sheet.text(entry.getKey(), x + SWATCH + 12, y, 0);
                x += room(entry);
            }
            y += ROW;
        }
    }

    private List<List<Map.Entry<String, Symbol>>> rows(int width) {
        List<List<Map.Entry<String, Symbol>>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (Map.Entry<String, Symbol> entry : entries.entrySet()) {
            if (used + room(entry) > width) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(entry);
            used += room(entry);
        }
        return rows;
    }

    private static double room(Map.Entry<String, Symbol> entry) {
        return SWATCH + 12 + Sheet.width(entry.getKey()) + GAP;
    }
}
