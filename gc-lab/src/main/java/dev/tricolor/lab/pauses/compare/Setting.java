package dev.tricolor.lab.pauses.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One point of the cross product.
 *
 * @param name what sets it apart, such as {@code gogc=50}
 * @param arguments those of {@code run}
 * @param config what {@code run} makes of them
 * @param baseline the index of the setting that this one is judged against
 */
public record Setting(
    String name, List<String> arguments, JsonNode config, @Nullable Integer baseline) {}
