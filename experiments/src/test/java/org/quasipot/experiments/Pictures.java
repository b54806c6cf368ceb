package org.quasipot.experiments;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/**
 * Draws the manual's pictures again. Each names its own command in its title, and the figure that it shows by the end
 * of its file's name: {@code ![...](images/lake-paths.png "escape lake.toml --n 129")} is that run's {@code paths.png}.
 */
final class Pictures {
    /** The groups are the file, the figure's name and the command. */
    static final Pattern PICTURE = Pattern.compile("!\\[[^]]*]\\((\\S+-([a-z]+)\\.png) \"([^\"]+)\"\\)");

    private static final int WIDTH = 800;
    private static final int GALLERY_WIDTH = 480;

    /** Colours that agree in the leading five bits of each channel count as one in choosing the palette. */
    private static final int ALIKE = 0xf8f8f8;

    private Pictures() {}

    /** Takes the clone's folder, and optionally a regular expression that a picture's file must contain. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
        Path scratch = Files.createDirectories(root.resolve("experiments/target/pictures"));
        for (Path page : ManualTest.pagesIn(root)) {
            String text = Files.readString(page);
            ManualTest.saveModels(text, scratch);
            for (MatchResult picture : PICTURE.matcher(text).results().toList()) {
                if (wanted.matcher(picture.group(1)).find()) {
                    Cli run = ManualTest.run("./quasipot " + picture.group(3), scratch);
                    System.out.print(picture.group(1) + "\n" + run.err());
                    BufferedImage figure = ImageIO.read(
                            run.folder().resolve(picture.group(2) + ".png").toFile());
                    Path file = page.resolveSibling(picture.group(1));
                    Files.createDirectories(file.getParent());
                    ImageIO.write(
                            small(figure, page.endsWith("gallery.md") ? GALLERY_WIDTH : WIDTH), "png", file.toFile());
                }
            }
        }
    }

    /** Returns a figure at a width and in its 256 commonest colours, so that it adds little to the repository. */
    private static BufferedImage small(BufferedImage figure, int width) {
        int height = figure.getHeight() * width / figure.getWidth();
        BufferedImage scaled = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        scaled.createGraphics()
                .drawImage(figure.getScaledInstance(width, height, Image.SCALE_AREA_AVERAGING), 0, 0, null);
        int[] pixels = scaled.getRGB(0, 0, width, height, null, 0, width);
        Map<Integer, List<Integer>> alike =
                IntStream.of(pixels).boxed().collect(Collectors.groupingBy(rgb -> rgb & ALIKE));
        int[] palette = alike.values().stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .limit(256)
                .mapToInt(group -> group.stream().sorted().toList().get(group.size() / 2))
                .toArray();
        IndexColorModel colors = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage indexed = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, colors);
        indexed.setRGB(0, 0, width, height, pixels, 0, width);
        return indexed;
    }
}
