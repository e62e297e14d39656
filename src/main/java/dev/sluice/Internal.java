package dev.sluice;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a type or member that is public only so that other Sluice packages can use it. It may
 * change or disappear in any release. On a type, the mark covers its members and nested types.
 */
@Internal
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
