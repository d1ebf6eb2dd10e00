"""The build step: turns schema/fsmxml.xsd into the binding and its reference pages."""
