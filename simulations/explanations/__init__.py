"""The pages that open a result's figures, down to its inputs."""
