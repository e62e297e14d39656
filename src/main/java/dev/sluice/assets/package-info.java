/**
 * The assets that the gateway accepts, and their settings. Start with {@link
 * dev.sluice.assets.Assets}, the whole list. {@link dev.sluice.assets.AssetName} resolves an asset
 * that a request names.
 */
package dev.sluice.assets;
