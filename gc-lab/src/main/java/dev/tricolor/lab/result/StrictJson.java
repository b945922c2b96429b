package dev.tricolor.lab.result;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/**
 * Reads records from outside. Each component must be there, unless it is {@link Nullable}, and no
 * value is converted from another type.
 */
public final class StrictJson {
  private static final int MOST_SHOWN = 40;

  private static final JsonMapper MAPPER =
      Json.MAPPER
          .rebuild()
          .annotationIntrospector(new Nullness())
          .changeDefaultNullHandling(lenient -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  Stream.of(CoercionInputShape.values())
                      .filter(
                          shape ->
                              shape != CoercionInputShape.String
                                  && shape != CoercionInputShape.EmptyString)
                      .forEach(shape -> text.setCoercion(shape, CoercionAction.Fail)))
          .build();

  private StrictJson() {}

  /**
   * The value at a JSON pointer in a result.
   *
   * @throws BadInputException naming the file, and the key that is missing or wrong
   */
  public static <T> T read(Object file, JsonNode result, String pointer, Class<T> type) {
    JsonNode value = result.at(pointer);
    if (value.isMissingNode() || value.isNull()) {
      throw damaged(file, describe(result, pointer));
    }
    try {
      return read(value, type);
    } catch (JacksonException mismatch) {
      String key = pointer + mismatch.getPath().stream().map(StrictJson::step).collect(joining());
      Throwable objection =
          mismatch instanceof ValueInstantiationException ? mismatch.getCause() : null;
      throw damaged(
          file, describe(result, key) + (objection == null ? "" : ": " + objection.getMessage()));
    }
  }

  /** Throws a {@link JacksonException} if the JSON does not fit. */
  public static <T> T read(JsonNode json, Class<T> type) {
    return MAPPER.treeToValue(json, type);
  }

  /** For a file that is valid JSON, but not what its command writes. */
  public static BadInputException damaged(Object file, String cause) {
    return new BadInputException(file + ": this result is damaged: " + cause);
  }

  private static String step(JacksonException.Reference step) {
    return "/" + (step.getPropertyName() == null ? step.getIndex() : step.getPropertyName());
  }

  private static String describe(JsonNode result, String key) {
    JsonNode value = result.at(key);
    return value.isMissingNode()
        ? key + " is missing"
        : key + " cannot be " + StringUtils.abbreviate(value.toString(), MOST_SHOWN);
  }

  /** Lets a record's component, or its elements, be null where its type says so. */
  private static final class Nullness extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
      JsonSetter.Value declared = super.findSetterInfo(config, annotated);
      if (!(annotated instanceof AnnotatedParameter parameter
          && parameter.getMember() instanceof Constructor<?> constructor
          && constructor.getDeclaringClass().isRecord())) {
        return declared;
      }
      AnnotatedType type =
          constructor
              .getDeclaringClass()
              .getRecordComponents()[parameter.getIndex()]
              .getAnnotatedType();
      boolean hasNullElements =
          type instanceof AnnotatedParameterizedType container
              && Stream.of(container.getAnnotatedActualTypeArguments())
                  .anyMatch(Nullness::isNullable);
      boolean isOptional = isNullable(type) || annotated.hasAnnotation(JsonAnySetter.class);
      return JsonSetter.Value.construct(nulls(isOptional), nulls(hasNullElements))
          .withOverrides(declared);
    }

    private static boolean isNullable(AnnotatedType type) {
      return type.isAnnotationPresent(Nullable.class);
    }

    private static Nulls nulls(boolean areAllowed) {
      return areAllowed ? Nulls.SET : Nulls.FAIL;
    }
  }
}
