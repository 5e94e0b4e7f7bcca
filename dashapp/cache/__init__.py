"""What web workers and jobs share: results and short messages, in diskcache or in Redis."""
