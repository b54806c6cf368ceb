package org.quasipot.core.formula.internal;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Excerpt;

/**
 * The text of a formula, and where the user wrote it.
 *
 * @param origin turns an index into the text to the place that a message shows
 */
public record Formula(String text, Origin origin) {
    /** The place that a formula came from. */
    public interface Origin {
        Excerpt at(int index);
    }

    /** Returns a formula that is in no file; the label tells the user which one it is. */
    public static Formula labelled(String label, String text) {
        return new Formula(text, index -> Excerpt.inText(label, text, index));
    }

    /** Returns the refusal of this formula for a fault at the given index of its text. */
    public InvalidInputException fault(int index, String cause) {
        return origin.at(index).fault(cause);
    }
}
