import { type Manual, wordsOf } from "./manual.ts";

const WIKI = "https://love2d.org/wiki/";

/** The types that are LÖVE's without `love.` before them. `World`, `Object` and their like may be anyone's. */
const TYPES = wordsOf(`AlignMode BezierCurve BlendAlphaMode BlendMode Body BodyType ByteData Canvas ChainShape
  CircleShape CompareMode CompressedData CompressedImageData Contact CursorType DistanceJoint DrawMode Drawable
  DroppedFile EdgeShape FileData FilterMode Fixture Font FullscreenType GamepadAxis GamepadButton GlyphData Image
  ImageData Joint Joystick JoystickHat KeyConstant LineJoin LineStyle Mesh MeshDrawMode MouseJoint ParticleSystem
  PixelFormat PolygonShape PrismaticJoint Quad RandomGenerator Rasterizer RevoluteJoint Scancode Shader SoundData
  Source SourceType SpriteBatch SpriteBatchUsage Texture Transform Video VideoStream WeldJoint WrapMode`);

export const love: Manual = {
  url(name) {
    if (/^love\.(?:exe|dll|app|js|lua|org)$/.test(name)) return undefined;
    if (/^love\.[a-z]/.test(name)) return WIKI + name;
    const [type = "", method] = name.replace(/^love\./, "").split(/[.:]/);
    return name.startsWith("love.") || TYPES.has(type) ? WIKI + type + (method ? `:${method}` : "") : undefined;
  },
};
