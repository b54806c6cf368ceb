package org.quasipot.experiments.internal.output;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Text in the commands that LaTeX knows without a package, so that it compiles with any engine and never acts as markup.
 * The standard fonts have no Cyrillic, which is transliterated; any other character that they lack is named by its code.
 */
final class Latex {
    /** A character with the accents on it. */
    private static final Pattern CLUSTER = Pattern.compile("(?s).\\p{M}*");

    /** Symbols of math mode, each followed by its command. */
    private static final Map<String, String> MATH = table("""
            α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota κ \\kappa
            λ \\lambda μ \\mu ν \\nu ξ \\xi ο o π \\pi ρ \\rho ς \\varsigma σ \\sigma τ \\tau υ \\upsilon φ \\varphi
            χ \\chi ψ \\psi ω \\omega ϵ \\epsilon ϕ \\phi ϑ \\vartheta ϖ \\varpi ϱ \\varrho Γ \\Gamma Δ \\Delta
            Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma Υ \\Upsilon Φ \\Phi Ψ \\Psi Ω \\Omega ℓ \\ell ℏ \\hbar
            ħ \\hbar − - ± \\pm × \\times · \\cdot ≤ \\leq ≥ \\geq ≈ \\approx ∞ \\infty √ \\surd ∂ \\partial
            ∇ \\nabla ∆ \\Delta ∅ \\emptyset → \\to ′ ' ° ^\\circ ~ \\sim""");

    private static final Map<String, String> TEXT = table("""
            & \\& % \\% $ \\$ # \\# _ \\_ { \\{ } \\} [ {[} ] {]} * {*} \\ \\textbackslash{} ^ \\textasciicircum{}
            < \\textless{} > \\textgreater{} | \\textbar{} – -- — --- ‘ ` ’ ' “ `` ” '' ß \\ss{} æ \\ae{} Æ \\AE{}
            ø \\o{} Ø \\O{} œ \\oe{} Œ \\OE{} ł \\l{} Ł \\L{} ı \\i{} Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T
            Χ X""");

    private static final Map<String, String> CYRILLIC = table("""
            а a б b в v г g д d е e ж zh з z и i к k л l м m н n о o п p р r с s т t у u ф f х kh ц ts ч ch ш sh
            щ shch ъ '' ы y ь ' э e ю yu я ya і i є ye ґ g ј j""");

    private static final Map<String, String> TEXT_ACCENTS = table("""
            \u0300 \\` \u0301 \\' \u0302 \\^ \u0303 \\~ \u0304 \\= \u0305 \\= \u0306 \\u \u0307 \\. \u0308 \\"
            \u030a \\r \u030b \\H \u030c \\v \u0323 \\d \u0327 \\c""");

    private static final Map<String, String> MATH_ACCENTS = table("""
            \u0300 \\grave \u0301 \\acute \u0302 \\hat \u0303 \\tilde \u0304 \\bar \u0305 \\bar \u0306 \\breve
            \u0307 \\dot \u0308 \\ddot \u030c \\check \u20d7 \\vec""");

    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ";

    private Latex() {}

    private static Map<String, String> table(String pairs) {
        String[] words = pairs.split("\\s+", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(k -> words[2 * k], k -> words[2 * k + 1]));
    }

    static String of(String text) {
        return CLUSTER.matcher(Normalizer.normalize(Quoting.line(text), Normalizer.Form.NFD))
                .replaceAll(cluster -> Matcher.quoteReplacement(accented(cluster.group())));
    }

    private static String accented(String cluster) {
        List<String> parts = cluster.codePoints().mapToObj(Character::toString).toList();
        List<String> accents = parts.subList(1, parts.size());
        String base = parts.get(0);
        boolean isMath = MATH.containsKey(base) || !TEXT_ACCENTS.keySet().containsAll(accents);
        String set = MATH.getOrDefault(base, isMath ? "\\mbox{" + single(base) + "}" : single(base));
        for (String accent : accents) {
            String command = (isMath ? MATH_ACCENTS : TEXT_ACCENTS).get(accent);
            set = command == null ? set + "\\mbox{" + code(accent) + "}" : command + "{" + set + "}";
        }
        return isMath ? "$" + set + "$" : set;
    }

    private static String single(String character) {
        String lower = character.toLowerCase(Locale.ROOT);
        if (CYRILLIC.containsKey(lower)) {
            String latin = CYRILLIC.getOrDefault(lower, "");
            return lower.equals(character)
                    ? latin
                    : latin.substring(0, 1).toUpperCase(Locale.ROOT) + latin.substring(1);
        }
        if (TEXT.containsKey(character) || character.charAt(0) < 0x80) {
            return TEXT.getOrDefault(character, character);
        }
        // The plain form of a micro sign, a subscript, a ligature or an italic letter.
        String plain = Normalizer.normalize(character, Normalizer.Form.NFKD);
        if (SUBSCRIPTS.contains(character) || SUPERSCRIPTS.contains(character)) {
            return (SUBSCRIPTS.contains(character) ? "$_{" : "$^{") + MATH.getOrDefault(plain, plain) + "}$";
        }
        return plain.equals(character) ? code(character) : of(plain);
    }

    private static String code(String character) {
        return String.format(Locale.ROOT, "{[}U+%04X{]}", character.codePointAt(0));
    }
}
