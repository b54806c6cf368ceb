package org.quasipot.experiments.internal.reproduce;

import java.util.List;

/**
 * One share of the paper's results: a command that writes it, in a folder of its own.
 *
 * @param name the folder's name
 * @param inPaper the figures and tables that it stands for, numbered as in the paper
 * @param words the command, without the options that all parts share
 */
record Stage(String name, String inPaper, String content, List<String> words) {}
