package dev.sluice.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The public and protected Java signatures that are not marked internal, and their comparison. */
final class JavaListing {
  /** Modifiers that a later release may drop but not add. */
  private static final Set<String> RESTRICTIONS =
      Set.of("final", "abstract", "sealed", "protected");

  private final Collection<Class<?>> classes;
  private final Function<Class<?>, String> naming;

  JavaListing(Collection<Class<?>> classes) {
    this(classes, Class::getName);
  }

  /** {@code naming} lets a test present two classes as two versions of one. */
  JavaListing(Collection<Class<?>> classes, Function<Class<?>, String> naming) {
    this.classes = classes.stream().filter(JavaListing::isPromised).toList();
    this.naming = naming;
  }

  /** What a release promises. A member of a promised supertype is listed there only. */
  SortedMap<String, String> entries() {
    return entries(false);
  }

  private SortedMap<String, String> entries(boolean withInherited) {
    SortedMap<String, String> entries = new TreeMap<>();
    for (Class<?> type : classes) {
      entries.put(name(type), describe(type));
      supertypes(type)
          .filter(parent -> isPromised(raw(parent)))
          .filter(parent -> !raw(parent).getName().matches("java\\.lang\\.(Object|constant\\..*)"))
          .filter(
              parent ->
                  withInherited
                      || !(type.isEnum() || raw(parent) == Record.class)
                      || !raw(parent).getName().startsWith("java."))
          .forEach(
              parent -> entries.put(name(type) + " extends " + shorten(parent.getTypeName()), ""));
      members(type, withInherited)
          .forEach(member -> entries.putIfAbsent(name(type, member), describe(member)));
    }
    return entries;
  }

  /** What a program that was compiled against {@code released} would miss. */
  List<String> breaks(Map<String, String> released) {
    List<String> breaks = new ArrayList<>();
    Map<String, String> today = entries(true);
    released.forEach(
        (name, was) -> {
          String is = today.get(name);
          if (is == null) {
            breaks.add(name + " is gone, hidden or marked @Internal");
          } else if (!withoutRestrictions(was).equals(withoutRestrictions(is))
              || !words(was).containsAll(words(is))) {
            breaks.add(name + " changed from '" + was + "' to '" + is + "'");
          }
        });
    for (Class<?> type : classes) {
      if (released.containsKey(name(type)) && canBeImplementedOutside(type)) {
        Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
            .distinct()
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && isOurs(method))
            .filter(method -> !released.containsKey(name(type, method)))
            .filter(method -> !inheritsReleased(type, method, released))
            .forEach(
                method ->
                    breaks.add(name(type, method) + " is a new abstract method; give it a body"));
      }
    }
    return breaks;
  }

  /** The types and members that no release has promised and that lack the mark. */
  List<String> unmarked(Set<String> released) {
    List<String> unmarked = new ArrayList<>();
    for (Class<?> type : classes) {
      if (!released.contains(name(type))) {
        unmarked.add(name(type));
        continue;
      }
      members(type, false)
          .filter(member -> !(member instanceof Field field && field.isEnumConstant()))
          .filter(member -> !(member instanceof Method method && overrides(method)))
          .map(member -> name(type, member))
          .filter(name -> !released.contains(name))
          .forEach(unmarked::add);
    }
    return unmarked.stream().sorted().toList();
  }

  private boolean inheritsReleased(Class<?> type, Method method, Map<String, String> released) {
    return supertypes(type)
        .filter(
            parent ->
                released.containsKey(name(type) + " extends " + shorten(parent.getTypeName())))
        .anyMatch(parent -> released.containsKey(name(raw(parent), method)));
  }

  private static boolean canBeImplementedOutside(Class<?> type) {
    return !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(JavaListing::isVisible));
  }

  private static Stream<Member> members(Class<?> type, boolean withInherited) {
    Stream<Class<?>> parents =
        supertypes(type)
            .<Class<?>>map(JavaListing::raw)
            .filter(parent -> withInherited || !isExported(parent));
    Stream<Member> fieldsAndMethods =
        Stream.concat(Stream.of(type), parents)
            .flatMap(
                owner ->
                    Stream.<Member>concat(
                        Stream.of(owner.getDeclaredFields()),
                        Stream.of(owner.getDeclaredMethods())));
    return Stream.concat(Stream.of(type.getDeclaredConstructors()), fieldsAndMethods)
        .filter(member -> isVisible(member) && !member.isSynthetic() && !isInternal(member))
        .filter(member -> !(member instanceof Method method && everyTypeHas(method)));
  }

  private static boolean everyTypeHas(Method method) {
    String signature = method.getName() + "/" + method.getParameterCount();
    return Set.of("toString/0", "hashCode/0", "equals/1").contains(signature)
        || (method.getDeclaringClass().isEnum()
            && Set.of("values/0", "valueOf/1").contains(signature));
  }

  private static boolean overrides(Method method) {
    // An override of a generic method comes with a bridge method that has the erased parameters.
    List<Method> forms =
        Stream.of(method.getDeclaringClass().getDeclaredMethods())
            .filter(form -> form.equals(method) || form.isBridge())
            .filter(form -> form.getName().equals(method.getName()))
            .filter(form -> form.getParameterCount() == method.getParameterCount())
            .toList();
    return !Modifier.isStatic(method.getModifiers())
        && supertypes(method.getDeclaringClass())
            .flatMap(parent -> Stream.of(raw(parent).getDeclaredMethods()))
            .filter(other -> isVisible(other) && other.getName().equals(method.getName()))
            .anyMatch(
                other ->
                    forms.stream()
                        .anyMatch(
                            form ->
                                Arrays.equals(
                                    form.getParameterTypes(), other.getParameterTypes())));
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(raw(parent))));
  }

  private static Class<?> raw(Type type) {
    return (Class<?>)
        (type instanceof java.lang.reflect.ParameterizedType generic ? generic.getRawType() : type);
  }

  private static boolean isOurs(Method method) {
    return method.getDeclaringClass().getName().startsWith("dev.sluice.");
  }

  private static boolean isVisible(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean isExported(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isExported(type.getEnclosingClass()));
  }

  private static boolean isPromised(Class<?> type) {
    return isExported(type)
        && !isMarked(type)
        && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
  }

  /** A mark on a record's component covers its accessor and the canonical constructor. */
  private static boolean isInternal(Member member) {
    Class<?> owner = member.getDeclaringClass();
    if (isMarked((AnnotatedElement) member) || isMarked(owner)) {
      return true;
    }
    List<RecordComponent> all = owner.isRecord() ? List.of(owner.getRecordComponents()) : List.of();
    boolean canonical =
        member instanceof Constructor<?> constructor
            && List.of(constructor.getParameterTypes())
                .equals(all.stream().map(RecordComponent::getType).toList());
    return all.stream()
        .filter(JavaListing::isMarked)
        .anyMatch(component -> canonical || component.getAccessor().equals(member));
  }

  /** By name, so that this class also runs against a release that lacks the annotation. */
  private static boolean isMarked(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals("dev.sluice.Internal"));
  }

  private String name(Class<?> type) {
    return naming.apply(type).replace("dev.sluice.", "");
  }

  private String name(Class<?> type, Member member) {
    String name = name(type) + "#" + (member instanceof Constructor ? "new" : member.getName());
    return member instanceof Executable code
        ? name + "(" + names(code.getGenericParameterTypes(), ", ") + ")"
        : name;
  }

  private static String describe(Class<?> type) {
    String modifiers =
        Modifier.toString(type.getModifiers() & ~Modifier.PUBLIC)
            + (type.isSealed() ? " sealed" : "");
    String kind = type.isInterface() ? "" : type.isRecord() ? "record" : "class";
    return type.isEnum() ? "enum" : line(modifiers, kind, variables(type.getTypeParameters()));
  }

  private static String describe(Member member) {
    String modifiers =
        Modifier.toString(
            member.getModifiers()
                & (Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT));
    if (member instanceof Field field) {
      return field.isEnumConstant()
          ? "constant"
          : line(modifiers, shorten(field.getGenericType().getTypeName()));
    }
    Executable code = (Executable) member;
    return line(
        modifiers,
        variables(code.getTypeParameters()),
        code instanceof Method method ? shorten(method.getGenericReturnType().getTypeName()) : "",
        code.isVarArgs() ? "varargs" : "",
        code.getExceptionTypes().length == 0 ? "" : "throws",
        names(code.getGenericExceptionTypes(), ", "));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable + " extends " + names(variable.getBounds(), " & ") + ">")
        .collect(joining())
        .replace(" extends Object", "");
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(type -> shorten(type.getTypeName())).collect(joining(separator));
  }

  private static String shorten(String name) {
    return name.replaceAll("\\bdev\\.sluice\\.|\\bjava\\.(lang|util|time)\\.(?=[A-Z])", "");
  }

  private static String line(String... parts) {
    return String.join(" ", parts).strip().replaceAll(" +", " ");
  }

  private static List<String> words(String description) {
    return Stream.of(description.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }

  private static List<String> withoutRestrictions(String description) {
    return words(description).stream().filter(word -> !RESTRICTIONS.contains(word)).toList();
  }
}
