/**
 * Value types for money, which depend only on the JDK. Start with {@link Amount}, an exact number
 * of stroops. {@link Asset} identifies what is counted, and {@link BasisPoints} computes fees and
 * splits.
 */
package dev.sluice.money;
