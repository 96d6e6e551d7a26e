/** What the commands show of a run or a model: text for people, JSON reports and pictures. */
package org.hingesvm.internal.cli.report;
