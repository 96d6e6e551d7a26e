/**
 * Training on rows that are spread over partitions. An engine for distribution packs its rows into {@code Shard}s,
 * implements {@code Partitions}, and calls {@code DistributedTraining}. Only those, and the {@code Summary}, are public.
 */
package org.hingesvm.internal.distributed;
