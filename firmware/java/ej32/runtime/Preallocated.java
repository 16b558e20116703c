package ej32.runtime;

/**
 * Marks a static field whose value is an object in the image, with all its fields zero. That saves
 * a static initializer. The collector does not look inside, so the object may hold no references.
 */
public @interface Preallocated {}
