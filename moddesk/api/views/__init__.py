"""The resources, a module for each group, with their serializers."""
