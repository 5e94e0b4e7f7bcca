"""What web workers and jobs share: results and short messages, in a folder or in Redis."""
