import { type Manual, wordsOf } from "./manual.ts";

const WIKI = "https://love2d.org/wiki/";

/** The types that are LÖVE's without `love.` before them. `World`, `Object` and their like may be anyone's. */
const TYPES = wordsOf(`AlignMode BezierCurve BlendAlphaMode BlendMode Body BodyType ByteData Canvas ChainShape
  CircleShape CompareMode CompressedData CompressedImageData Contact CursorType DistanceJoint DrawMode Drawable
  DroppedFile EdgeShape FileData FilterMode Fixture Font FullscreenType GamepadAxis GamepadButton GlyphData Image
  ImageData Joint Joystick JoystickHat KeyConstant LineJoin LineStyle Mesh MeshDrawMode MouseJoint ParticleSystem
  PixelFormat PolygonShape PrismaticJoint Quad RandomGenerator Rasterizer RevoluteJoint Scancode Shader SoundData
  Source SourceType SpriteBatch SpriteBatchUsage Texture Transform Video VideoStream WeldJoint WrapMode`);

const MODULES = wordsOf(`audio data event filesystem font graphics image joystick keyboard math mouse physics sound
  system thread timer touch video window`);

/** The functions and callbacks of `love` itself. Games add fields of their own to it. */
const FUNCTIONS = wordsOf(`conf directorydropped displayrotated draw errorhandler filedropped focus gamepadaxis
  gamepadpressed gamepadreleased getVersion hasDeprecationOutput isVersionCompatible joystickadded joystickaxis
  joystickhat joystickpressed joystickreleased joystickremoved keypressed keyreleased load lowmemory mousefocus
  mousemoved mousepressed mousereleased quit resize run setDeprecationOutput textedited textinput threaderror
  touchmoved touchpressed touchreleased update visible wheelmoved`);

export const love: Manual = {
  claims: /^love\./,
  url(name) {
    if (/^love\.[a-z]/.test(name)) {
      const [, head = "", member, deeper] = name.split(".");
      const hasPage = MODULES.has(head) ? !deeper : FUNCTIONS.has(head) && !member;
      return hasPage ? WIKI + name : undefined;
    }
    const [type = "", method] = name.replace(/^love\./, "").split(/[.:]/);
    return name.startsWith("love.") || TYPES.has(type) ? WIKI + type + (method ? `:${method}` : "") : undefined;
  },
};
