package dev.tricolor.lab.correctness.stress.shrink;

import dev.tricolor.lab.correctness.model.Story;
import dev.tricolor.lab.correctness.stress.story.MutatorStep;
import java.util.List;

/**
 * The smallest losing run that was found.
 *
 * @param steps one for each operation of a mutator's
 * @param story the same with the collector's steps between them, for {@code explain}
 * @param script what {@code --replay} runs
 */
public record ShrunkLoss(List<MutatorStep> steps, Story story, Script script) {}
