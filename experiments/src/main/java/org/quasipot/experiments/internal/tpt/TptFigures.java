package org.quasipot.experiments.internal.tpt;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.ColorMap;
import org.quasipot.experiments.internal.figure.LineChart;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.tpt.TptStudy.Rates;

/** The figures of the {@code tpt} command. */
record TptFigures(Model model, PhasePortrait portrait, ChosenTransitions regions) {
    /** The density is shown down to this factor below the least that transition paths must cross. */
    private static final double BELOW_THE_PASS = 1e-4;

    /** Shows on both the dark and the bright end of the colour map. */
    private static final Color ARROWS = new Color(0x19b8d8);

    MapFigure density(Fieldset fields) {
        MeshField density = fields.get(Fieldset.DENSITY);
        MeshField forward = fields.get(Fieldset.FORWARD);
        double peak = 0;
        double pass = 0;
        for (int node = 0; node < density.mesh().size(); node++) {
            double q = forward.at(node);
            double weighted = 4 * q * (1 - q) * density.at(node);
            peak = density.at(node) > peak ? density.at(node) : peak;
            pass = weighted > pass ? weighted : pass;
        }
        Scale scale = pass * BELOW_THE_PASS > 0 ? Scale.log(pass * BELOW_THE_PASS, peak) : Scale.log();
        return finish(map(fields).filled(density, "invariant density", scale));
    }

    MapFigure committor(Fieldset fields, String name, String label) {
        MeshField committor = fields.get(name);
        return finish(map(fields)
                .colors(ColorMap.DIVERGING)
                .raster(committor, label, Scale.linear(0, 1))
                .contour(committor, 0.5, "committor = 1/2", Pen.dashed(Pen.BLACK)));
    }

    /** Shows the current per transition with each side of the domain as 1, since its components differ in units. */
    MapFigure reactiveCurrent(Fieldset fields, double flux) {
        MeshField x = fields.get(Fieldset.REACTIVE_X);
        MeshField y = fields.get(Fieldset.REACTIVE_Y);
        Mesh mesh = x.mesh();
        Domain domain = mesh.domain();
        MeshField size = new MeshField(mesh, node -> {
            double acrossHeight = x.at(node) / flux * domain.height();
            double acrossWidth = y.at(node) / flux * domain.width();
            return Math.sqrt(acrossHeight * acrossHeight + acrossWidth * acrossWidth);
        });
        return finish(map(fields)
                .colors(ColorMap.MAGMA)
                .raster(size, "reactive current / flux", Scale.linear())
                .arrows(
                        at -> new Vec2(x.at(mesh.nearestNode(at)) / flux, y.at(mesh.nearestNode(at)) / flux),
                        "direction",
                        Pen.thin(ARROWS)));
    }

    static LineChart times(Model model, List<Rates> rates) {
        List<Rates> sorted =
                rates.stream().sorted(Comparator.comparingDouble(Rates::eps)).toList();
        return new LineChart(model.name(), "1 / eps", "mean transition time")
                .logY()
                .series(
                        "",
                        sorted.stream().mapToDouble(row -> 1 / row.eps()).toArray(),
                        sorted.stream().mapToDouble(Rates::meanTransitionTime).toArray());
    }

    private MapFigure map(Fieldset fields) {
        return MapFigure.of(model, fields.get(Fieldset.DENSITY).mesh().domain())
                .title(model.name() + ", eps = " + Numbers.brief(fields.eps()));
    }

    private MapFigure finish(MapFigure map) {
        return regions.drawOn(map).equilibria(portrait);
    }
}
