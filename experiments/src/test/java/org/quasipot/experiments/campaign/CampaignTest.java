package org.quasipot.experiments.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Draws models whose answers are known, and checks that a warning and its absence both mean something. Model number k
 * has the seed k. The property {@code campaign} sets how many are drawn, and {@code campaign.first} where they start.
 * With {@code campaign.keep}, the model files stay in that folder.
 */
class CampaignTest {
    private static final List<Kind> KINDS = List.of(Kind.values());
    private static final int FIRST = Integer.getInteger("campaign.first", 0);
    private static final int COUNT = Integer.getInteger("campaign", KINDS.size());
    private static final int NODES = 129;

    /** Every fifth model gets a mesh twice as fine, which costs three times as much. Five is prime to the number of kinds. */
    private static final int FINER_EVERY = 5;

    /** A landscape costs as much as the rest, so only every seventh model gets one. Seven is prime to the number of kinds. */
    private static final int LANDSCAPE_EVERY = 7;

    @Test
    void noNumberIsSilentlyWrongAndFewRightOnesAreWarnedOf(@TempDir Path folder) {
        List<Trial> trials = IntStream.range(FIRST, FIRST + COUNT)
                .parallel()
                .mapToObj(seed -> trial(seed, folder))
                .toList();
        List<Trial> right = trials.stream()
                .filter(trial -> trial.silentMisses.isEmpty() && trial.warnedMisses.isEmpty())
                .toList();
        long warned = right.stream().filter(trial -> !trial.warnings.isEmpty()).count();
        long silent =
                trials.stream().filter(trial -> !trial.silentMisses.isEmpty()).count();
        System.out.printf(
                "Of %d models, %d are right, and %d of those have a warning. %d are wrong with a warning, and %d without.%n",
                COUNT, right.size(), warned, COUNT - right.size() - silent, silent);
        assertThat(trials).flatMap(trial -> trial.silentMisses).isEmpty();
        // Warning of everything would pass the first test.
        assertThat(right.size() - warned).isGreaterThanOrEqualTo((long) (0.8 * COUNT));
        assertThat(warned).isLessThan((long) Math.max(2, Math.ceil(0.1 * right.size())));
    }

    /** In these models the mesh resolves the valley so poorly that its floor waits beyond the boundary level. */
    @ParameterizedTest
    @ValueSource(ints = {5029, 5546})
    void aMarchThatStopsAtTheBoundaryLeavesNoValleyOut(int seed, @TempDir Path folder) {
        Trial trial = trial(seed, folder);
        assertThat(trial.silentMisses).isEmpty();
        assertThat(trial.warnedMisses).isEmpty();
    }

    private static Trial trial(int seed, Path folder) {
        Kind kind = KINDS.get(seed % KINDS.size());
        Path own =
                Path.of(System.getProperty("campaign.keep", folder.toString())).resolve("model-" + seed);
        try {
            Trial trial = new Trial(
                    kind.draw(new Draw(seed)),
                    own,
                    seed % FINER_EVERY == 0 ? 2 * NODES - 1 : NODES,
                    seed % LANDSCAPE_EVERY == 0);
            if (!trial.warnings.isEmpty() || !trial.silentMisses.isEmpty()) {
                System.out.printf(
                        "%d %s: warnings %s, misses %s, silent misses %s%n",
                        seed, kind, trial.warnings, trial.warnedMisses, trial.silentMisses);
            }
            MoreFiles.deleteRecursively(own.resolve("out"), RecursiveDeleteOption.ALLOW_INSECURE);
            return trial;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
