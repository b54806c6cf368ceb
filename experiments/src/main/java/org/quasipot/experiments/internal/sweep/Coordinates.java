package org.quasipot.experiments.internal.sweep;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.JsonAdapter;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.output.Summarized;

/** A point of any dimension. In a saved file it is a list, but in the plane an object with x and y. */
@JsonAdapter(Coordinates.SavedForm.class)
record Coordinates(List<Double> summary) implements Summarized {
    static Coordinates of(double[] at) {
        return new Coordinates(Arrays.stream(at).boxed().toList());
    }

    double[] toArray() {
        return summary.stream().mapToDouble(x -> x).toArray();
    }

    static final class SavedForm implements JsonSerializer<Coordinates>, JsonDeserializer<Coordinates> {
        @Override
        public JsonElement serialize(Coordinates point, Type type, JsonSerializationContext json) {
            double[] at = point.toArray();
            return json.serialize(at.length == 2 ? Vec2.of(at) : at);
        }

        @Override
        public Coordinates deserialize(JsonElement saved, Type type, JsonDeserializationContext json) {
            return of(
                    saved.isJsonArray()
                            ? json.<double[]>deserialize(saved, double[].class)
                            : json.<Vec2>deserialize(saved, Vec2.class).toArray());
        }
    }
}
