package dev.sluice.live;

import dev.sluice.events.Event;
import java.util.List;
import java.util.Optional;

/**
 * An event's place in the log, its type and its parties.
 *
 * @param event the whole event, or empty if the read left out its data
 */
record LogEntry(long position, String type, List<String> parties, Optional<Event> event) {}
