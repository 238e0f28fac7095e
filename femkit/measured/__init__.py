"""Test data: frequency responses, dynamometer logs and bench tests."""
