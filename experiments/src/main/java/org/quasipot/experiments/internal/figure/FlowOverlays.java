package org.quasipot.experiments.internal.figure;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Sde;

/** The nullclines and flow lines of a model, for a map whose page asks for them. */
final class FlowOverlays {
    /** Cells are then about three pixels wide. */
    private static final int NODES = 401;

    private static final List<Pen> NULLCLINE_PENS =
            List.of(new Pen(new Color(0x8ce8ff), 3.5f, false), new Pen(new Color(0xf2a7d0), 3.5f, false));

    private FlowOverlays() {}

    /** Adds the lines to a map, in colours that show on its shading if it has any. */
    static void add(Model model, Domain view, Page page, MapFigure map, boolean isShaded) {
        Sde sde = model.sde();
        if (page.shows(Overlay.FLOW_LINES)) {
            map.streamlines(sde::driftAt, "flow line", Pen.thin(isShaded ? new Color(255, 255, 255, 170) : Color.GRAY));
        }
        if (page.shows(Overlay.NULLCLINES)) {
            Mesh mesh = Mesh.of(view, NODES);
            Vec2[] drift = new Vec2[mesh.size()];
            Arrays.setAll(drift, node -> sde.driftAt(mesh.position(node)));
            for (int axis = 0; axis < 2; axis++) {
                boolean isFirst = axis == 0;
                MeshField rate = new MeshField(mesh, node -> isFirst ? drift[node].x() : drift[node].y());
                map.contour(rate, 0, model.variables().get(axis) + "′ = 0", NULLCLINE_PENS.get(axis));
            }
        }
    }
}
