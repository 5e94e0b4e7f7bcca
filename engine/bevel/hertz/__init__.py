"""The Hertz model of Biryukov (2024): rigid teeth that touch in an ellipse."""
