package org.quasipot.solvers.ejm.guided;

import java.util.Random;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

/**
 * A random equation with a known quasipotential. For any U, covariance A and function c, the drift -A grad U / 2 + c R
 * grad U, with R a quarter turn, has the quasipotential U.
 */
record ManufacturedProblem(Model model, Vec2 attractor) {
    private static final String TEMPLATE = """
            [definitions]
            X = "x/unitX - centreX"
            Y = "y/unitY - centreY"
            q = "1 + qx*X^2 + qy*Y^2 + qxy*X*Y"
            Ux = "(2*qx*X + qxy*Y)/q + 3*cubic*X^2 + wave*sin(X + 2*Y)"
            Uy = "(2*qy*Y + qxy*X)/q + 2*wave*sin(X + 2*Y)"
            Axx = "1 + vary*sin(2*Y)"
            Axy = "shear*(1 + vary*X/2)"
            Ayy = "Axy^2/Axx + width*exp(vary*X)"
            c = "rotation*(1 + X/3)"
            [drift]
            x = "unitX/unitT*(-(Axx*Ux + Axy*Uy)/2 - c*Uy)"
            y = "unitY/unitT*(-(Axy*Ux + Ayy*Uy)/2 + c*Ux)"
            [noise]
            covariance = [["Axx*unitX^2/unitT", "Axy*unitX*unitY/unitT"], ["Axy*unitX*unitY/unitT", "Ayy*unitY^2/unitT"]]
            [exact]
            U = "log(q) + cubic*X^3 + wave*(1 - cos(X + 2*Y))"
            """;

    static ManufacturedProblem random(long seed, boolean oddUnits) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        StringBuilder text = new StringBuilder(TEMPLATE).append("[parameters]\n");
        define(text, "qx", random.nextDouble(1, 3));
        define(text, "qy", random.nextDouble(1, 3));
        define(text, "qxy", random.nextDouble(-1, 1));
        define(text, "cubic", random.nextDouble(-0.15, 0.15));
        define(text, "wave", random.nextDouble(0, 0.2));
        define(text, "vary", seed % 2 == 0 ? 0 : random.nextDouble(0.2, 0.6));
        define(text, "shear", random.nextDouble(-1.5, 1.5));
        define(text, "width", Math.pow(10, random.nextDouble(-0.7, 0.7)));
        define(text, "rotation", (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-1, 0.7)));
        double centreX = define(text, "centreX", random.nextDouble(-0.3, 0.3));
        double centreY = define(text, "centreY", random.nextDouble(-0.3, 0.3));
        double unitX = define(text, "unitX", oddUnits ? Math.pow(10, random.nextDouble(-9, 9)) : 1);
        double unitY = define(text, "unitY", oddUnits ? Math.pow(10, random.nextDouble(-9, 9)) : 1);
        define(text, "unitT", oddUnits ? Math.pow(10, random.nextDouble(-9, 9)) : 1);
        text.append("[domain]\nx = [" + -unitX + ", " + unitX + "]\ny = [" + -unitY + ", " + unitY + "]\n");
        return new ManufacturedProblem(
                Model.parse(text.toString(), "manufactured"), new Vec2(centreX * unitX, centreY * unitY));
    }

    private static double define(StringBuilder text, String name, double value) {
        text.append(name).append(" = ").append(value).append('\n');
        return value;
    }

    /** Returns Maier and Stein's system at beta = 10, turned about its saddle. */
    static ManufacturedProblem turnedMaierStein(double angle) {
        Mat2 turn = new Mat2(Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
        Model model = Model.parse("""
                [definitions]
                X = "cos(angle)*x + sin(angle)*y"
                Y = "cos(angle)*y - sin(angle)*x"
                f = "X - X^3 - 10*X*Y^2"
                g = "-(1 + X^2)*Y"
                [drift]
                x = "cos(angle)*f - sin(angle)*g"
                y = "sin(angle)*f + cos(angle)*g"
                [domain]
                x = [-1.5, 1.53]
                y = [-1.5, 1.51]
                [parameters]
                angle =""" + angle, "turned");
        return new ManufacturedProblem(model, turn.times(new Vec2(-1, 0)));
    }

    Solution solve(int nx, int ny, StopRule stop) {
        Mesh mesh = new Mesh(model.domain(), nx, ny);
        return GuidedMarcher.solver().solve(new Problem(model.sde(), mesh, new PointAttractor(attractor), stop));
    }

    /** Returns the largest error of U in a march to the boundary, short of the front's ragged edge. */
    double supError(Solution solution) {
        return Marches.supError(model, solution, 0.9 * solution.boundaryLevel().orElseThrow());
    }
}
