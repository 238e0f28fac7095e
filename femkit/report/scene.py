"""PyVista's side of the pictures: surfaces from fields, and rendering them without a display."""

from dataclasses import replace
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.image import AxesImage
from matplotlib.transforms import IdentityTransform
from PIL import Image

from femkit.base.arrays import Array, Vector, frame, norm, unit
from femkit.mesh.grid import Grid
from femkit.report.colours import SHADES, banded, round_levels
from femkit.report.layers import Layer
from femkit.report.tables import number

_CELLS = {"tetra": 10, "tetra10": 24, "triangle": 5, "triangle6": 22, "quad": 9}  # VTK's numbers
_idle: list[Any] = []  # a window is used again, as a new one has to compile its shaders


def dataset(grid: Grid) -> Any:
    made = pv.UnstructuredGrid({_CELLS[grid.kind]: grid.cells.astype(np.int64)}, grid.points.astype(float))
    made.point_data.update(grid.point_data)
    made.cell_data.update(grid.cell_data)
    return made


def surface(volume: Any, smoothness: int = 1) -> Any:
    """The skin as flat triangles; each step of smoothness cuts a curved one into four."""
    options = {"algorithm": "dataset_surface"} if pv.version_info >= (0, 47) else {}
    return volume.extract_surface(nonlinear_subdivision=smoothness, **options).triangulate()


def layer_data(layer: Layer) -> Any:
    return dataset(replace(layer.grid, point_data={"values": layer.values, "motion": layer.visible_motion()}))


def layer_skin(layer: Layer) -> Any:
    return surface(layer_data(layer))


def colouring(layer: Layer) -> dict[str, Any]:
    """How PyVista is to colour a layer. Above the scale, as at a singular edge, is magenta."""
    low, high = layer.limits
    if layer.signed:
        return {"scalars": "values", "cmap": "coolwarm", "clim": (low, high)}
    return {
        "scalars": "values",
        "cmap": banded(low, high),
        "n_colors": SHADES,
        "clim": (low, high + 1e-3 * (high - low)),
        "above_color": "magenta",
    }


def colour_bar(made: Any, axes: Any, layer: Layer, is_small: bool = False) -> None:
    """Its ticks are round. The scale ends on the highest value, which stands above it."""
    (low, high), beyond = layer.limits, layer.values.max() > 1.001 * layer.limits[1]
    bar = made.colorbar(
        ScalarMappable(Normalize(low, high), banded(low, high)),
        ax=axes,
        shrink=0.8,
        extend="max" if beyond else "neither",
        label=f"{layer.unit} (magenta: higher, at singular edges)" if beyond and not is_small else layer.unit,
        ticks=[*([low] if low == 0 else []), *round_levels(low, high)],
        format="{x:g}",
    )
    bar.ax.set_title(number(high, 3), fontsize=9, loc="left")


def outline(skin: Any) -> Any:
    return skin.clean().extract_feature_edges(feature_angle=35, non_manifold_edges=False, manifold_edges=False)


class _Photo(AxesImage):
    """Pillow scales an image many times faster than Matplotlib, which first turns it into floating-point numbers."""

    def __init__(self, axes: Any, image: Array) -> None:
        super().__init__(axes)
        self._photo, (height, width) = Image.fromarray(image).convert("RGBA"), image.shape[:2]
        self.set_data(image[:1, :1])
        self.set_extent((0, width, height, 0))
        axes.set_aspect("equal")

    def make_image(self, renderer: Any, magnification: float = 1.0, unsampled: bool = False) -> Any:
        left, bottom, width, height = np.round(self.axes.bbox.bounds).astype(int)
        scaled = self._photo.resize((width, height), Image.Resampling.LANCZOS)
        return np.asarray(scaled)[::-1].copy(), left, bottom, IdentityTransform()


def _plotter() -> Any:
    plotter = pv.Plotter(off_screen=True, lighting="none")
    plotter.set_background("white")
    plotter.add_light(pv.Light(light_type="headlight", intensity=0.55))
    plotter.add_light(pv.Light(position=(-0.5, 1, 1), light_type="cameralight", intensity=0.25))
    plotter.enable_parallel_projection()
    return plotter


class Camera:
    """One off-screen window, used for view after view."""

    def __init__(self, width: int, height: int, up: Vector | None = None) -> None:
        """Without `up`, it is z or y, whichever suits each view."""
        self._up = up
        self.plotter = _idle.pop() if _idle else _plotter()
        self.plotter.window_size = width, height
        self._lines: list[Any] = []

    def add(self, shape: Any, **style: Any) -> None:
        if shape.n_points:
            actor = self.plotter.add_mesh(shape, **{"show_scalar_bar": False, "ambient": 0.35, "render": False} | style)
            if "line_width" in style:
                self._lines.append(actor)

    def add_edges(self, skin: Any) -> None:
        self.add(outline(skin), color="#222222", line_width=1.2)

    def shoot(self, toward_eye: Array, points: Array, up: Array | None = None, keep: bool = False) -> Array:
        """An image that just holds `points`. The scene is then cleared, unless `keep`."""
        toward_eye = unit(np.asarray(toward_eye, float))
        if up is None:
            up = np.array(self._up or np.eye(3)[2 if abs(toward_eye[2]) < 0.55 else 1])
        right = unit(np.cross(up, toward_eye)) if norm(np.cross(up, toward_eye)) > 0.05 else frame(toward_eye)[0]
        axes = np.array([right, np.cross(toward_eye, right), toward_eye])
        seen = points @ axes.T
        middle, span = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes, np.ptp(seen, axis=0)
        width, height = self.plotter.window_size
        self.plotter.camera_position = [middle + 3 * self.plotter.length * toward_eye, middle, axes[1]]
        self.plotter.camera.parallel_scale = 0.54 * max(span[1], span[0] * height / width)
        for actor in self._lines:  # a little nearer the eye, or the surface that they lie on hides half of them
            actor.position = 0.01 * span.max() * toward_eye
        self.plotter.reset_camera_clipping_range()
        self.plotter.render()
        self._view = middle, axes, self.plotter.camera.parallel_scale
        image = self.plotter.screenshot(return_img=True)
        if not keep:
            self.plotter.clear_actors()
            self._lines.clear()
        return image

    def pixel(self, point: Any) -> tuple[float, float]:
        """Where a point is, or the columns of (3, n) are, in the last image."""
        middle, axes, scale = self._view
        width, height = self.plotter.window_size
        x, y, _ = axes @ (np.transpose(point) - middle).T * height / (2 * scale)
        return width / 2 + x, height / 2 - y

    def show(self, axes: Any, image: Array, triad: bool = True) -> None:
        """Put the last image on Matplotlib axes, with the directions of x, y and z in a corner."""
        axes.add_artist(_Photo(axes, image))
        axes.set_axis_off()
        for name, (x, y) in zip("xyz", self._view[1][:2].T if triad else ()):
            axes.annotate(
                name,
                (0.08, 0.08),
                (32 * x, 32 * y),
                xycoords="axes fraction",
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=9,
                arrowprops={"arrowstyle": "<-", "shrinkB": 0},
            )

    def close(self) -> None:
        self.plotter.clear_actors()
        _idle.append(self.plotter)


def clear_view(skin: Any, point: Array) -> Array:
    """A direction from which a point of the surface can be seen, a little off its normal."""
    normal = skin.point_normals[skin.find_closest_point(point)].astype(float)
    turns = np.random.default_rng(0).standard_normal((200, 3))
    choices = unit(
        np.vstack(
            [normal + 0.8 * unit(np.ones(3) - normal * normal.sum() + 1e-6), normal + 0.6 * unit(turns[:40]), turns]
        )
    )
    for choice in choices:
        if not len(
            skin.ray_trace(point + 0.004 * skin.length * choice, point + skin.length * choice, first_point=True)[0]
        ):
            return choice
    return choices[0]


def mark(axes: Any, pixel: tuple[float, float], text: str, place: tuple[float, float] = (0.5, 0.97)) -> None:
    axes.annotate(
        text,
        pixel,
        place,
        textcoords="axes fraction",
        ha="center",
        va="top",
        fontsize=10,
        bbox={"boxstyle": "round", "facecolor": "white"},
        arrowprops={"arrowstyle": "-|>", "color": "black"},
    )
